package dev.fd4.cli;

import static dev.fd4.cli.Shell.file;
import static dev.fd4.cli.Shell.piping;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.backend.Backend;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplTest {
  @TempDir Path folder;

  private static Shell.Exit repl(String language, String... lines) {
    return piping(String.join("\n", lines), "repl", "--lang", language);
  }

  @Test
  void showsResultsWithTheirTypesAndNoPrompts() {
    assertEquals(
        "x : Nat = 2\nf : Nat -> Nat = <function>\nf 5\n5 : Nat\n",
        repl("fd4", "let x = 2", "", "# note", "let f y = x + y", "print \"f \" (f 3)").ok());
    assertEquals("true : bool\n", repl("simpl", "1 < 2").ok());
    assertEquals("True : Bool\n", repl("lam", "(λx. x) True").ok());
    assertEquals("f\n[1]\n", repl("kl", "(defun f (X) (cons X ()))", "\\\\ note", "(f 1)").ok());
  }

  @Test
  void everyTypedLanguageCanNameAValue() {
    assertEquals(
        "sq : int -> int = <function>\n9 : int\n4 : int\n5 : int\n",
        repl(
                "simpl",
                "let sq =",
                "fun x -> x * x end",
                "(sq 3)",
                "let x = 2 in",
                "(sq x) end",
                "it + 1")
            .ok());
    assertEquals(
        "id : ?1 -> ?1 = <function>\nTrue : Bool\n1 : Nat\n",
        repl("lam", "let id = λx. x", "id True", "id 1").ok());
    repl("lam", "let b = True True").fails(0, "<repl>:1:9");
  }

  @Test
  void anUnfinishedEntryGoesOn() {
    assertEquals("3 : Nat\n", repl("fd4", "ifz 0\r", "then (1 +", "", "2) {- a", "-} else 4").ok());
    assertEquals("6 : int\n", repl("simpl", "let {int} x = 3 in", "x * 2", "end").ok());
    assertEquals("2 : Nat\n", repl("lam", "if False", "then 1 else 2").ok());
    assertEquals("\"a\n\nb\"\n", repl("kl", "(cn \"a", "", "\" \"b\")").ok());
    repl("fd4", "1 +").fails(0, "<repl>:1:");
  }

  @Test
  void definitionsOutliveErrorsAndLimits() {
    String entries = "let x = 1\nlet y = z\n)\n" + Programs.LOOP + ":frob\n:type\nx\n";
    Shell.Exit exit = piping(entries, "repl", "--max-steps", "5000");
    exit.fails(0, "<repl>:1:9", "step limit", "unknown command :frob", ":type EXPR");
    assertTrue(exit.out().endsWith("\n1 : Nat\n"), exit.out());
  }

  @Test
  void aFailedDeclarationKeepsThoseBeforeIt() {
    Shell.Exit exit = repl("fd4", Programs.OVERFLOW.replace('\n', ' '), ":browse");
    exit.fails(0, "overflow");
    assertEquals("a 1\na : Nat = 1\na : Nat\n", exit.out());
  }

  @Test
  void commandsLookWithoutRunning() {
    String out =
        repl("fd4", "type N = Nat", "let f (x : N) : N = x + 1", ":t f (print 1)", ":browse").ok();
    assertTrue(out.endsWith("f (print 1) : N\ntype N = Nat\nf : N -> N\n"), out);
    assertTrue(repl("fd4", "let f x = x + 1", ":print f").ok().endsWith("fun x -> x + 1\n"));
    assertTrue(repl("fd4", "let f x = x + 1", ":disasm f").ok().contains("ADD"));
    assertTrue(repl("simpl", ":disasm 1 + 2").ok().contains("PLUS"));
    assertEquals("", repl("fd4", ":quit", "1").ok());
    String help = repl("fd4", ":help").ok();
    assertEquals(11, help.lines().filter(line -> line.startsWith("  :")).count(), help);
  }

  @Test
  void definitionsFollowToEachBackEndWithoutPrintingAgain() {
    for (Backend backend : Backend.all()) {
      String change = ":backend " + backend.name();
      String now = "Now on " + backend.name() + ".\n";
      String fd4 = repl("fd4", Programs.SUM, change, "sum total").ok();
      assertTrue(fd4.endsWith("total : Nat = 10\n" + now + "55 : Nat\n"), fd4);
      String kl = repl("kl", "(defun f (X) (+ X 1))", "(set g (f))", change, "((value g) 1)").ok();
      assertTrue(kl.endsWith(now + "2\n"), kl);
    }
  }

  @Test
  void tracesAnExpressionThatUsesDefinitions() {
    String fd4 = repl("fd4", Programs.SUM, ":trace sum 2", ":backend macchina", ":tr sum 1").ok();
    assertTrue(fd4.contains("value: 3\n") && fd4.endsWith("value: 1\n"), fd4);
    String kl = repl("kl", "(defun f (X) (+ X 1))", ":trace (f 2)", ":print f", ":browse").ok();
    assertTrue(kl.endsWith("value: 3\n(defun f (X) (+ X 1))\nf : function of 1 argument\n"), kl);
  }

  @Test
  void loadsAndReloads() {
    String file = file(folder, "my sum.fd4", Programs.SUM);
    String loaded = "año 10\nLoaded " + file + ".\n";
    assertEquals(loaded + loaded + "3 : Nat\n", repl("fd4", ":l " + file, ":r", "sum 2").ok());
    repl("fd4", ":reload", ":load absent.fd4").fails(0, "no file has been", "no such file");
  }

  @Test
  void aProgramReadsTheLinesAfterItsEntry() {
    assertEquals("65\n3\n", repl("kl", "(read-byte (value *stinput*))", "A", "(+ 1 2)").ok());
  }
}
