// want: st7565 spi4 | cA2A0C82581182FAF
enum class Model { DOGM128, DOGM132 };
const std::map<Model, uint8_t> volume = {{Model::DOGM128, 0x18}, {Model::DOGM132, 0x1F}};
class Lcd {
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  void init() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(volume.at(Model::DOGM128)); cmd(0x2F); cmd(0xAF); }
};
