// want: hx8347 spi4 | c1B d1B c1A d01 c19 d01 c1F dD0 c28 d3C
class Lcd : public spi::SPIDevice<> {
  GPIOPin *dc_pin_;
  void reg(uint8_t c, uint8_t d) { dc_pin_->digital_write(false); this->write_byte(c); dc_pin_->digital_write(true); this->write_array(&d, 1); }
public:
  void setup() { reg(0x1B, 0x1B); reg(0x1A, 1); reg(0x19, 1); reg(0x1F, 0xD0); reg(0x28, 0x3C); }
};
