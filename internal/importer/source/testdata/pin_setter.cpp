// want: st7565 spi4 | w1ms reset w10ms cA22F811CAFB0 d0000000000000000
namespace esphome { namespace glass {
class Glass : public display::DisplayBuffer, public spi::SPIDevice<spi::BIT_ORDER_MSB_FIRST, spi::DATA_RATE_1MHZ> {
 public:
  void setup() override; void set_contrast(uint8_t c) { this->contrast_ = c; }
 protected:
  void command(uint8_t v); size_t length_() { return 8; }
  GPIOPin *dc_pin_; GPIOPin *reset_pin_{nullptr}; uint8_t contrast_{0x1C};
 public:
  void set_reset_pin(GPIOPin *p) { this->reset_pin_ = p; }
};
void Glass::command(uint8_t v) { this->dc_pin_->digital_write(false); this->enable(); this->write_byte(v); this->disable(); }
void Glass::setup() {
  ESP_LOGCONFIG(TAG, "Setting up"); this->spi_setup(); this->dc_pin_->setup(); this->init_internal_(this->length_());
  if (this->reset_pin_ != nullptr) { this->reset_pin_->setup(); this->reset_pin_->digital_write(true); delay(1); this->reset_pin_->digital_write(false); delay(1); this->reset_pin_->digital_write(true); delay(10); }
  this->command(0xA2); this->command(0x2F); this->command(0x81); this->command(this->contrast_); this->command(0xAF);
  memset(this->buffer_, 0, this->length_());
  this->command(0xB0); this->dc_pin_->digital_write(true); this->enable(); this->write_array(this->buffer_, this->length_()); this->disable();
}
}}
