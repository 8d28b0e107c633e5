// want: st7586 spi4 | reset w120ms c11C0 d2A01 cC3 d02 c29
#include "driver/spi_master.h"
#define PIN_NUM_DC 21
#define PIN_NUM_RST 18
static const char *TAG = "glass";
static spi_device_handle_t spi;
static void IRAM_ATTR before(spi_transaction_t *t) { int dc = (int)t->user; gpio_set_level(PIN_NUM_DC, dc); }
static void out(const uint8_t *p, int len, int kind) {
  spi_transaction_t t; if (len == 0) return;
  memset(&t, 0, sizeof(t)); t.length = len * 8; t.tx_buffer = p; t.user = (void *)kind;
  esp_err_t ret = spi_device_polling_transmit(spi, &t); assert(ret == ESP_OK);
}
static void one(uint8_t b) { spi_transaction_t t = { .flags = SPI_TRANS_USE_TXDATA, .length = 8, .tx_data = { b }, .user = (void *)0 }; ESP_ERROR_CHECK(spi_device_transmit(spi, &t)); }
void glass_init(void) {
  spi_bus_config_t bus = { .mosi_io_num = 23, .sclk_io_num = 19, .max_transfer_sz = 4096 };
  spi_device_interface_config_t dev = { .clock_speed_hz = 1000000, .spics_io_num = 22, .queue_size = 7, .pre_cb = before };
  ESP_ERROR_CHECK(spi_bus_initialize(HSPI_HOST, &bus, 1)); ESP_ERROR_CHECK(spi_bus_add_device(HSPI_HOST, &dev, &spi));
  gpio_reset_pin(PIN_NUM_RST); gpio_pad_select_gpio(PIN_NUM_DC); gpio_set_direction(PIN_NUM_RST, GPIO_MODE_OUTPUT);
  gpio_set_level(PIN_NUM_RST, 0); vTaskDelay(10 / portTICK_PERIOD_MS); gpio_set_level(PIN_NUM_RST, 1); vTaskDelay(pdMS_TO_TICKS(120));
  one(0x11); one(0xC0); out((uint8_t[]){0x2A, 0x01}, 2, 1); one(0xC3); out((uint8_t[]){2}, 1, 1); one(0x29);
  ESP_LOGI(TAG, "up"); xTaskCreate(refresh, "r", 2048, NULL, 5, NULL);
}
