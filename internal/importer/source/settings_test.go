package source

import "testing"

func TestSettingsHaveTheirDefaults(t *testing.T) {
	checkIdioms(t, map[string]idiom{
		"a chain of calls": {initWith("", `op(0x20 | board->value("ratio")->by_default(5)->as_number());`), "c25 " + sent, "default"},
		"preferences":      {initWith("", `op(prefs.getUChar("ratio", 0x24));`), "c24 " + sent, "line 5"},
		"a device tree":    {initWith("", "op(0x40 | DT_INST_PROP_OR(0, start_line, 3));"), "c43 " + sent, "default"},
		"no default":       {initWith("", `op(prefs.getInt(7));`), "unread " + sent, ""},
	})
}
