// want: st7565 spi4 | reset w10ms cA2A0C82581182FAF
class Lcd {
  DigitalOut _reset, _DC; SPI _spi;
  void cmd(unsigned char c) { _DC = 0; _spi.write(c); }
public:
  Lcd(PinName reset, PinName DC) : _reset(reset), _DC(DC), _spi(p5, p6, p7) { _reset = 0; wait_ms(2); _reset = 1; wait_ms(10); init(); }
  void init() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x18); cmd(0x2F); cmd(0xAF); }
};
Lcd lcd(p8, p9);
int main() { while (1) {} }
