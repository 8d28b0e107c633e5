// want: st7586 spi4 | reset w120ms c11C0 d2A01 cC3 d02 c29
#include "main.h"
typedef struct { GPIO_TypeDef *port; uint16_t pin; } line_t;
typedef struct { SPI_HandleTypeDef *spi; line_t a0, rst, cs; } glass_t;
static volatile uint8_t busy;
void HAL_SPI_TxCpltCallback(SPI_HandleTypeDef *h) { busy = 0; }
static void drive(line_t l, int v) { HAL_GPIO_WritePin(l.port, l.pin, v ? GPIO_PIN_SET : GPIO_PIN_RESET); }
static HAL_StatusTypeDef out(glass_t *g, int kind, uint8_t b) { int t = 0; drive(g->a0, kind); drive(g->cs, 0); busy = 1; HAL_SPI_Transmit_DMA(g->spi, &b, 1);
  while (busy) { if (t++ > 100) return HAL_TIMEOUT; } while (HAL_SPI_GetState(g->spi) != HAL_SPI_STATE_READY) osDelay(1); drive(g->cs, 1); return HAL_OK; }
void glass_init(glass_t *g) { __HAL_SPI_ENABLE(g->spi); drive(g->rst, 0); osDelay(1); drive(g->rst, 1); osDelay(120);
  if (out(g, 0, 0x11) != HAL_OK) return; out(g, 0, 0xC0); out(g, 1, 0x2A); out(g, 1, 1); out(g, 0, 0xC3); out(g, 1, 2); out(g, 0, 0x29); }
