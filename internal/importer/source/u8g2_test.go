package source

import "testing"

func TestU8g2DriversWithAndWithoutTheLibrary(t *testing.T) {
	driver := File{"u8x8_d_glass.c", []byte(`#include "u8x8.h"
static const uint8_t glass_init_seq[] = { U8X8_START_TRANSFER(), U8X8_C(0x0a2), U8X8_C(0x02f), U8X8_DLY(3), U8X8_CA(0x081, 0x01c), U8X8_C(0x0af), U8X8_END_TRANSFER(), U8X8_END() };
static const u8x8_display_info_t glass_info = { 0, 1, 150, 50, 2, 7, 50, 120, 4000000UL, 0, 4, 40, 80, 16, 8, 0, 4, 128, 64 };
static uint8_t shared(u8x8_t *u8x8, uint8_t msg) {
  switch (msg) {
    case U8X8_MSG_DISPLAY_SET_CONTRAST: u8x8_cad_SendCmd(u8x8, 0xA6); u8x8_cad_SendCmd(u8x8, 0x40); break;
    default: return 0;
  }
  return 1;
}
uint8_t u8x8_d_glass(u8x8_t *u8x8, uint8_t msg, uint8_t arg_int, void *arg_ptr) {
  if (shared(u8x8, msg) == 0) {
    switch (msg) {
      case U8X8_MSG_DISPLAY_SETUP_MEMORY: u8x8_d_helper_display_setup_memory(u8x8, &glass_info); break;
      case U8X8_MSG_DISPLAY_INIT: u8x8_d_helper_display_init(u8x8); u8x8_cad_SendSequence(u8x8, glass_init_seq); break;
      default: return 0;
    }
  }
  return 1;
}`)}
	header := File{"u8x8.h", []byte(`#define U8X8_MSG_DISPLAY_SETUP_MEMORY 9
#define U8X8_MSG_DISPLAY_INIT 10
#define U8X8_MSG_DISPLAY_SET_CONTRAST 14
#define U8X8_C(c) 21, (c)
#define U8X8_CA(c, a) 21, (c), 22, (a)
#define U8X8_START_TRANSFER() 24
#define U8X8_END_TRANSFER() 25
#define U8X8_DLY(ms) 0xFE, (ms)
#define U8X8_END() 0xFF`)}
	layer := File{"u8x8_cad.c", []byte("void u8x8_cad_SendSequence(u8x8_t *u, const uint8_t *p) { for (; *p != 0xFF; p++) u->cad_cb(u, *p, p[1], NULL); }")}
	for name, files := range map[string][]File{"alone": {driver}, "with its header": {driver, header}, "with the library": {driver, header, layer}} {
		t.Run(name, func(t *testing.T) {
			r, err := Import(files, Options{})
			if err != nil {
				t.Fatal(err)
			}
			wantOps(t, r, "w2ms reset w7ms cA22F w3ms c811CAF")
		})
	}
}
