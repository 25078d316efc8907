package org.example.consumer;

import dev.fd4.core.Language;
import dev.fd4.core.Program;
import dev.fd4.core.backend.Backend;
import java.util.List;
import java.util.Map;
import javax.script.ScriptEngineManager;

/** Runs every language on every back end, the script engines, and the manual's snippets. */
public final class Main {
  private static final Map<String, String> ANSWERS =
      Map.of(
          "fd4", "let rec sum n = ifz n then 6 else n + sum (n - 1)\nlet answer = sum 8",
          "kl", "(defun sum (N) (if (= N 0) 6 (+ N (sum (- N 1))))) (sum 8)",
          "simpl", "(recfun sum n -> if n = 0 then 6 else n + (sum n - 1) end end 8)",
          "lam", "(\\x. x * 7) 6");

  private static int checks;

  private Main() {}

  public static void main(String[] arguments) throws Exception {
    expect("back ends", 10, Backend.all().size());
    for (Map.Entry<String, String> answer : ANSWERS.entrySet()) {
      Language language = Language.named(answer.getKey());
      for (Backend backend : Backend.all()) {
        Program program = Program.builder(language).backend(backend).compile(answer.getValue());
        expect(language.name() + " on " + backend.name(), 42L, program.run().value().asLong());
      }
    }
    for (String name : List.of("fd4", "kl", "simpl")) {
      expect(name, 42L, new ScriptEngineManager().getEngineByName(name).eval(ANSWERS.get(name)));
    }
    Snippets.run();
    String path = Main.class.getModule().isNamed() ? "module path" : "class path";
    System.out.println(checks + " checks passed on Java " + Runtime.version() + ", " + path);
  }

  static void expect(String what, Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError(what + ": expected " + expected + ", found " + actual);
    }
    checks++;
  }
}
