package textin

import "testing"

func TestUnwrap(t *testing.T) {
	for name, c := range map[string]struct {
		text, want string
		partial    bool
	}{
		"plain code":           {"a = b\n> c;\nd();", "a = b\n> c;\nd();", false},
		"a quoted mail":        {"> > a();\n>\n> b();\nWhy?", "a();\n\nb();\nWhy?", false},
		"markup":               {"f(&amp;x, 1 &lt;&lt; 2);", "f(&x, 1 << 2);", false},
		"code with a name, lt": {"x = 1 << y&lt;", "x = 1 << y&lt;", false},
		"a new file":           {"Subject: 0x20\n+++ b/a.c\n@@ -0,0 +1,2 @@\n+a();\n++b;\n-- \n2.40", "\n\n\na();\n+b;\n\n", false},
		"a changed file":       {"+++ b/a.c\n@@ -4,3 +4,3 @@ init()\n a();\n-b();\n+c();\n\n", "\n\na();\n\nc();\n\n", true},
		"a makefile beside it": {"+++ b/Makefile\n@@ -1 +1 @@\n+obj += a.o\n+++ b/a.c\n@@ -0,0 +1 @@\n+a();", "\n\n\n\n\na();", false},
		"a hunk in a comment":  {"/*\n@@ -1 +1 @@\n*/ a();", "/*\n@@ -1 +1 @@\n*/ a();", false},
		"a quoted patch":       {"> @@ -0,0 +1 @@\n> +a();", "\na();", false},
	} {
		if got, partial := Unwrap(c.text); got != c.want || partial != c.partial {
			t.Errorf("%s: got %q, %v; want %q, %v", name, got, partial, c.want, c.partial)
		}
	}
}
