// want: st7565 spi4 | cA2C82FAFB0 d55
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
struct Cmd { explicit Cmd(uint8_t v) : v(v) {} uint8_t v; };
struct Data { explicit Data(uint8_t v) : v(v) {} uint8_t v; };
class Lcd { public:
  void send(Cmd c) { cmd(c.v); }
  void send(Data d) { dat(d.v); }
  void begin() { send(Cmd(0xA2)); send(Cmd(0xC8)); send(Cmd(0x2F)); send(Cmd(0xAF)); send(Cmd(0xB0)); send(Data(0x55)); } };
