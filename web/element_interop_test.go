//go:build interop

package web_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/embed"
	"github.com/lcdlab/lcdlab/internal/site"
	"github.com/lcdlab/lcdlab/web/internal/browser"
)

func TestElementInMkDocs(t *testing.T) {
	run := demoRun(t, "st7565", "scroll=5")
	run.Script.Preamble = []string{"*Not* Markdown, and not </script> the end"}
	code := embed.Snippets(run, embed.Options{Site: "../lcdlab/", Controls: []string{"vop", "scroll"}})
	project := site.Files{
		"mkdocs.yml":                   []byte("site_name: Host\ntheme:\n  name: mkdocs\n  highlightjs: false\nplugins: []\n"),
		"docs/index.md":                []byte("# Host\n"),
		"docs/lcd/index.md":            []byte("# The display\n\nBefore.\n\n" + code.Element + "\nAfter.\n"),
		"docs/lcd/" + embed.PosterName: []byte(posterFile(t, run)),
	}
	for name, content := range browser.Files(t) {
		project["docs/lcdlab/"+name] = content
	}
	dir := t.TempDir()
	if err := project.Write(dir); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command("mkdocs", "build", "--strict", "-f", filepath.Join(dir, "mkdocs.yml")).CombinedOutput(); err != nil {
		t.Fatalf("mkdocs: %v\n%s", err, out)
	}
	p := visitHost(t, browser.Serve(t, http.FileServerFS(os.DirFS(dir)))+"site/lcd/")
	expectGlass(t, p, embed.Poster(run))
	p.Screenshot("mkdocs")
	p.Exec(`panels[0].set("scroll", 20)`)
	expectGlass(t, p, embed.Poster(demoRun(t, "st7565", "scroll=20")))
}

// firefoxPreferences send all but loopback traffic to a proxy, which is the test's server and refuses it, and turn off what would make any.
const firefoxPreferences = `
user_pref("network.proxy.type", 1);
user_pref("network.proxy.http", "127.0.0.1");
user_pref("network.proxy.http_port", %[1]s);
user_pref("network.proxy.ssl", "127.0.0.1");
user_pref("network.proxy.ssl_port", %[1]s);
user_pref("network.proxy.failover_direct", false);
user_pref("network.proxy.allow_bypass", false);
user_pref("network.dns.disabled", true);
user_pref("network.trr.mode", 5);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("app.normandy.enabled", false);
user_pref("app.update.enabled", false);
user_pref("browser.newtabpage.enabled", false);
user_pref("browser.region.network.url", "");
user_pref("browser.safebrowsing.malware.enabled", false);
user_pref("browser.safebrowsing.phishing.enabled", false);
user_pref("browser.shell.checkDefaultBrowser", false);
user_pref("browser.startup.homepage_override.mstone", "ignore");
user_pref("datareporting.healthreport.uploadEnabled", false);
user_pref("datareporting.policy.dataSubmissionEnabled", false);
user_pref("dom.push.connection.enabled", false);
user_pref("extensions.getAddons.cache.enabled", false);
user_pref("extensions.update.enabled", false);
user_pref("media.gmp-manager.updateEnabled", false);
user_pref("toolkit.telemetry.enabled", false);
`

const firefoxScript = panelProbes + `
const glass = async () => {
  while (!drawn(panels[0])) await frames2();
  await frames2();
  return describeGlass(panels[0]);
};
const report = (body) => fetch("report", { method: "POST", body });
addEventListener("securitypolicyviolation", (event) => report("violated " + event.violatedDirective));
try {
  await panels[0].ready;
  const height = panels[0].offsetHeight, opened = await glass(), slider = inside(panels[0], "input");
  slider.value = 20;
  slider.dispatchEvent(new Event("input"));
  report([opened, await glass(), panels[0].offsetHeight - height, await panels[1].ready.catch((error) => error.message.slice(0, 6))].join(", "));
} catch (error) {
  report(String(error));
}`

func TestElementInFirefox(t *testing.T) {
	firefox, err := exec.LookPath("firefox-esr")
	if err != nil {
		firefox = "firefox"
	}
	run, reports := demoRun(t, "st7565", ""), make(chan string, 1)
	files := hostSite(t, map[string]string{
		"{$}": hostPage(`<lcd-panel panel="st7565" controls="scroll" listing>` + posterTag + `</lcd-panel>
			<lcd-panel><script type="text/lcd">nonsense</script></lcd-panel><script type="module" src="test.js"></script>`),
		"poster.png": posterFile(t, run),
		"test.js":    firefoxScript,
	})
	url := browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'")
		switch {
		case r.URL.Host != "":
			http.Error(w, "this test has no network", http.StatusForbidden)
		case r.URL.Path == "/report":
			body, _ := io.ReadAll(r.Body)
			select {
			case reports <- string(body):
			default:
			}
		default:
			files.ServeHTTP(w, r)
		}
	}))
	profile, port := t.TempDir(), url[len("http://127.0.0.1:"):len(url)-1]
	if err := os.WriteFile(filepath.Join(profile, "user.js"), fmt.Appendf(nil, firefoxPreferences, port), 0o644); err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithTimeout(t.Context(), 2*time.Minute)
	defer stop()
	cmd := exec.CommandContext(ctx, firefox, "--headless", "--no-remote", "--profile", profile, url)
	cmd.Env = append(os.Environ(), "HOME="+profile, "MOZ_CRASHREPORTER_DISABLE=1")
	cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(syscall.SIGTERM) }, 10*time.Second
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	want := describeGlass(embed.Poster(run)) + ", " + describeGlass(embed.Poster(demoRun(t, "st7565", "scroll=20"))) + ", 0, line 1"
	select {
	case got := <-reports:
		if got != want {
			t.Errorf("Firefox reports %q, want %q", got, want)
		}
	case <-ctx.Done():
		t.Error("Firefox never reported")
	}
	stop()
	_ = cmd.Wait() // it ends by our signal
}
