package source

import "testing"

func TestWaitsAreKept(t *testing.T) {
	checkIdioms(t, map[string]idiom{
		"a delay that is named for the init": {initWith("#define LCD_INIT_DELAY(t) delay_ms(t)", "LCD_INIT_DELAY(7);"), "w7ms " + sent, ""},
		"any conversion to ticks":            {initWith("", "os_delay(OS_US_TO_TICKS(3000));"), "w3ms " + sent, ""},
	})
}

func TestWhatIsAReset(t *testing.T) {
	checkIdioms(t, map[string]idiom{
		"a port that is cleared": {
			initWith("#define RES 1\n#define RD 4", "PORTC = 0; PORTC |= (1 << RD) | (0 << RES); _delay_ms(5); PORTC |= 1 << RES; _delay_ms(2);"), "reset w2ms " + sent, "",
		},
		"the last of two nameless pulses": {
			initWith("", "gpio_put(4, 0); delay_ms(9); gpio_put(4, 1); gpio_put(5, 0); delay_ms(2); gpio_put(5, 1);"), "w9ms reset " + sent, "taken to be reset",
		},
		"Linux's helper":            {initWith("", "ret = mipi_dbi_poweron_reset(dev);"), "reset w120ms c01 w5ms " + sent, ""},
		"a smart pointer's is none": {initWith("class Pen { int n; };", "pen.reset(new Pen);"), sent, ""},
	})
}
