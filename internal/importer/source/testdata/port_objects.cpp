// want: hx8347 8080-8 | reset w10ms cEA d00 c19 d01 c1F dD0 c28 d3C
#include "gpio.h"
class Glass { Gpio pinDataLow, pinCommand; public: Glass(); void init(); void index(uint8_t); void data(uint8_t); void wr_reg(uint8_t, uint8_t); };
Glass::Glass() : pinDataLow(Gpio::B), pinCommand(Gpio::A) { pinDataLow.setOutPort(0xFF); pinCommand.setOutPin(CS); pinCommand.setOutPin(RST); pinCommand.setPin(CS); init(); }
void Glass::index(uint8_t i) { pinCommand.clearPin(RS); pinDataLow.setClearPort(0xFF); pinDataLow.setValPort(i & 0x0F); pinDataLow.setValPort(i & 0xF0); pinCommand.clearPin(WR); pinCommand.setPin(WR); }
void Glass::data(uint8_t i) { pinCommand.setPin(RS); pinDataLow.setClearPort(0xFF); pinDataLow.setValPort(i & 0x0F); pinDataLow.setValPort(i & 0xF0); pinCommand.clearPin(WR); pinCommand.setPin(WR); }
void Glass::wr_reg(uint8_t r, uint8_t v) { index(r); data(v); }
void Glass::init() { pinCommand.clearPin(RST); delay_ms(1); pinCommand.setPin(RST); delay_ms(10); wr_reg(0xEA, 0); wr_reg(0x19, 1); wr_reg(0x1F, 0xD0); wr_reg(0x28, 0x3C); }
