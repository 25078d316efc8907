package dev.fd4.cli;

import static dev.fd4.cli.Shell.fd4;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("soak")
class StepperPageTest {
  @TempDir static Path profile;
  private static Browser browser;

  @TempDir Path folder;
  private Path page;

  @BeforeEach
  void startBrowser() throws Exception {
    if (browser == null) {
      browser = Browser.start(profile);
    }
  }

  @AfterAll
  static void stopBrowser() throws IOException {
    if (browser != null) {
      browser.close();
    }
  }

  private Shell.Exit open(String program, String machines) throws Exception {
    page = Files.createTempFile(folder, "page", ".html");
    String file = Shell.file(folder, "a.fd4", program);
    Shell.Exit exit = fd4("trace", "--backend", machines, "--html", page.toString(), file);
    browser.open(page);
    return exit;
  }

  private static int position() throws Exception {
    return browser.evaluate("document.getElementById('slider').valueAsNumber").getAsInt();
  }

  @Test
  void stepsByButtonsKeysAndTheSlider() throws Exception {
    open(Programs.SUM, "cek").ok();
    List<String> trace = fd4("trace", "--backend", "cek", folder + "/a.fd4").ok().lines().toList();
    browser.click("#forward");
    browser.click("#forward");
    browser.click("#back");
    browser.press(Browser.RIGHT + Browser.RIGHT + Browser.LEFT);
    assertEquals(2, position());
    assertTrue(trace.get(2).endsWith("  " + browser.text("#state")));
    assertTrue(trace.get(2).startsWith("   2  " + browser.text("#next-rule") + " "));
    assertTrue(trace.get(1).startsWith("   1  " + browser.text("#last-rule") + " "));
    assertFalse(browser.texts("#changes .added").isEmpty());
    assertFalse(browser.text("#source mark").isEmpty());
    assertEquals("", browser.text("#output"));

    browser.press(Browser.SHIFT + Browser.RIGHT);
    assertEquals(12, position());
    browser.press(Browser.END);
    int last = position();
    assertEquals("año 10\n", browser.text("#output"));
    assertEquals("Value10", browser.text("#next"));
    browser.click("#slider"); // In its middle.
    assertEquals(last / 2.0, position(), 1);
    assertEquals("State " + position() + " of " + last, browser.text("#position"));
    assertEquals("", browser.text("#output"));
    browser.press(Browser.HOME + Browser.LEFT);
    assertEquals(0, position());
  }

  @Test
  void eachMachineHasItsPanelsAndKeepsItsPlace() throws Exception {
    open(Programs.SUM, "cek,secd,macchina").ok();
    assertEquals(List.of("cek", "secd", "macchina"), browser.texts("#machines button"));
    assertTrue(browser.texts("#panels h2").containsAll(List.of("Environment", "Continuation")));
    browser.click("#forward");
    browser.click("#machines button:nth-child(2)");
    assertEquals(0, position());
    assertTrue(browser.texts("#panels h2").containsAll(List.of("Stack", "Dump")));
    browser.press("m");
    assertTrue(browser.text("#panels .current").contains("FUNCTION"));
    browser.press(Browser.RIGHT);
    assertTrue(browser.text("#panels .current").contains("FIX"));
    browser.press("m");
    assertEquals(1, position());
    browser.evaluate("location.hash = 'secd/7', dispatchEvent(new Event('hashchange'))");
    assertEquals("secd", browser.text("[aria-selected=true]"));
    assertEquals(7, position());
  }

  @Test
  void programTextStaysText() throws Exception {
    String markup = "</script><b id='injected'>/*DATA*/ /*SCRIPT*/ <!-- $1 &amp; 𝛌";
    String program = "# " + markup + "\nlet x = print \"" + markup + "\" 1\n";
    open(program, "cek,macchina").ok();
    browser.press(Browser.END);
    assertEquals(program, browser.text("#source"));
    assertEquals(markup + "1\n", browser.text("#output"));
    assertEquals(List.of(), browser.texts("#injected, [src], [href]"));
  }

  @Test
  void aFailedRunEndsInItsError() throws Exception {
    open(Programs.OVERFLOW, "secd").fails(1, "overflow");
    browser.click("#last");
    assertTrue(browser.text("#next.error").contains("overflow"));
  }

  @Test
  void tenThousandStatesMakeASmallPage() throws Exception {
    open(Programs.CHATTER, "cek").fails(0, "stopped after 10000 states");
    browser.press(Browser.END);
    assertEquals(9_999, position());
    assertTrue(browser.text("#next").contains("stopped after"));
    assertTrue(browser.evaluate("document.querySelectorAll('*').length").getAsInt() < 300);
    assertTrue(Files.size(page) < 5_000_000);
  }

  @Test
  void followsTheSystemsColourScheme() throws Exception {
    String background = "getComputedStyle(document.body).backgroundColor";
    browser.prefer("light");
    open("1 + 2", "ck").ok();
    String light = browser.evaluate(background).getAsString();
    browser.prefer("dark");
    open("1 + 2", "ck").ok();
    assertNotEquals(light, browser.evaluate(background).getAsString());
    browser.click("#theme");
    assertEquals(light, browser.evaluate(background).getAsString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"smallstep", "ck", "cek", "secd", "svml", "macchina-stack"})
  void everyRuleOfTheNotesIsShownWithItsVariables(String machine) throws Exception {
    open(Files.readString(Path.of("examples/fact.fd4")), machine).ok();
    String unexplained =
        """
     machine.states.slice(0, -1).map((_, i) => (go(i), document.querySelector("#rule .binding") ? "" : stateAt(machine, i).rule)).filter((rule) => rule && rule !== "ST").join()
     """;
    assertEquals("", browser.evaluate(unexplained.strip()).getAsString());
  }

  @Test
  void aRuleHasItsValuesAndAClosureItsArrow() throws Exception {
    open("let add a b = a + b in add 1 (2 - 1)", "cek").ok();
    browser.evaluate("go(machine.states.findIndex((_, i) => stateAt(machine, i).rule === 'beta'))");
    assertEquals(
        List.of("v = 1", "ρ = ∅", "x = a", "t = fun b. a + b"),
        browser.texts("#rule .binding").subList(0, 4));
    assertEquals(List.of("add₁"), browser.texts("#closures .closure .name"));
    assertEquals(1, browser.texts("#closures path").size());
  }
}
