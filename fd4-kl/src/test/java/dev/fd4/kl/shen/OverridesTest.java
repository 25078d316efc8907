package dev.fd4.kl.shen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import dev.fd4.kl.ShenFolders;
import dev.fd4.kl.lang.KlLanguage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the same calls with and without the native overrides. */
class OverridesTest {
  private static final List<String> ATOMS =
      List.of(
          "a",
          "b",
          "X",
          "Xy-1",
          "let",
          "lambda",
          "{",
          ":",
          ":=",
          "true",
          "false",
          "()",
          "0",
          "1",
          "3",
          "-2",
          "2.0",
          "2.5",
          "1e30",
          "99999999999999999999",
          "\"\"",
          "\"a\"",
          "\"λ b\"",
          "shen.fail!",
          "(intern \"\")",
          "(intern \"a b\")",
          "(intern \"1a\")",
          "(intern \"É\")",
          "(vector 0)",
          "(@p 1 a)",
          "(absvector 0)");

  private static final List<String> TOKENS =
      List.of(
          "(",
          ")",
          "(",
          ")",
          "[",
          "]",
          "[",
          "]",
          " ",
          " ",
          " ",
          "\n",
          "\t",
          "|",
          " | ",
          "{",
          "}",
          ";",
          ":",
          ":=",
          ",",
          "a",
          "X",
          "e",
          "e-",
          "-",
          "+",
          ".",
          "1 ",
          "2.",
          "0.37 ",
          "1e3 ",
          "2.5e-2 ",
          "12345678901234567890 ",
          "\"",
          "\"",
          "c#65;",
          "c#",
          "c#55296;",
          "\\\\",
          "\\*",
          "*\\",
          "\\",
          "<>",
          "($ ab)",
          "($ 12)",
          "true",
          "λ",
          "^",
          "[a b | c]",
          "[a | b c]");

  private final Random random = new Random(7);
  private final Set<String> compared = new TreeSet<>();
  private Engine fast;
  private Engine plain;

  private record Engine(Kernel kernel, Run run) {
    static Engine boot(Path folder, boolean overrides) {
      Run run = new Run(Backend.standard(), new Globals(), Limits.defaults(), new StringBuilder());
      new KlLanguage().prepare(run);
      Kernel kernel = new Kernel(folder, overrides, false);
      kernel.boot(run, null);
      return new Engine(kernel, run);
    }

    String eval(String code) {
      return call("thaw", run.evaluate(compile("(freeze " + code + ")")));
    }

    private Executable compile(String code) {
      return run.backend().compile(new KlLanguage().compile(Source.of("test", code)));
    }

    String call(String function, Object argument) {
      try {
        return Notation.show(run.apply(Symbol.of(function), argument));
      } catch (EvaluationException e) {
        return "error: " + e.reason();
      }
    }
  }

  @BeforeEach
  void boot() {
    fast = Engine.boot(ShenFolders.kernel(), true);
    plain = Engine.boot(ShenFolders.kernel(), false);
  }

  @Test
  void everyOverrideAgreesWithTheKernel() {
    comparePredicates();
    compareLists();
    compareTables();
    compareProlog();
    compareReader();
    Map<String, Long> tested =
        TestedKernels.fingerprints(Layout.of(KernelFiles.at(ShenFolders.kernel())));
    assertTrue(compared.containsAll(tested.keySet()), "an override has no comparison");
    for (String name : compared) {
      long fingerprint = fast.kernel.fingerprint(name);
      assertTrue(
          fast.kernel.isOverridden(fast.run, name) || fingerprint == 0,
          String.format("TestedKernels lacks the row: %016x %s", fingerprint, name));
      assertFalse(plain.kernel.isOverridden(plain.run, name));
    }
  }

  @Test
  void redefiningWhatAnOverrideReliesOnWithdrawsIt() {
    assertEquals("false", fast.eval("(variable? x)"));
    assertTrue(fast.kernel.isOverridden(fast.run, "variable?"));
    fast.eval("(defun shen.uppercase? (N) true)");
    assertEquals("true", fast.eval("(variable? x)"));
    assertFalse(fast.kernel.isOverridden(fast.run, "variable?"));
  }

  @Test
  void aKernelThatDiffersKeepsItsOwnDefinitions(@TempDir Path copy) throws IOException {
    try (Stream<Path> files = Files.list(ShenFolders.kernel())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.writeString(
            copy.resolve(file.getFileName()),
            Files.readString(file).replace("attempt to reverse a non-list", "not a list"));
      }
    }
    Engine changed = Engine.boot(copy, true);
    assertEquals("error: not a list\n", changed.eval("(reverse a)"));
    assertEquals("[1]", changed.eval("(append () (cons 1 ()))"));
    assertTrue(changed.kernel.isOverridden(changed.run, "append"));
  }

  private void comparePredicates() {
    for (String name : List.of("tuple?", "shen.+string?", "variable?", "integer?")) {
      for (String atom : ATOMS) {
        compare(name, "(" + name + " " + atom + ")");
      }
      compare("@p", "(@p " + atom() + " " + data(2) + ")");
      compare(name, "(" + name + " (cons A ()))");
      compare(name, "(" + name + " (lambda X X))");
    }
    for (String size : List.of("0", "1", "4", "2.0", "-1", "a")) {
      compare("vector", "(vector " + size + ")");
      compare("shen.dict", "(shen.dict " + size + ")");
    }
  }

  private void compareLists() {
    for (int i = 0; i < 150; i++) {
      for (String name : List.of("reverse", "length")) {
        compare(name, "(" + name + " " + data(3) + ")");
      }
      for (String name : List.of("element?", "assoc", "append")) {
        compare(name, "(" + name + " " + data(1) + " " + data(3) + ")");
      }
      compare("shen.assoc->", "(shen.assoc-> " + atom() + " new " + data(3) + ")");
      compare("shen.beta", "(shen.beta " + atom() + " new " + data(3) + ")");
      compare("shen.beta", "(shen.beta X new " + code(4) + ")");
    }
  }

  private void compareTables() {
    boolean community = Layout.of(KernelFiles.at(ShenFolders.kernel())) == Layout.COMMUNITY;
    compare("put", "(set table (" + (community ? "shen.dict" : "vector") + " 7))");
    for (int i = 0; i < 150; i++) {
      compare("hash", "(hash " + data(1) + " " + (1 + random.nextInt(30_000)) + ")");
      compare("hash", "(hash a-name-long-enough-to-be-summed-" + i + " 20000)");
      String table = i % 10 == 0 ? " (absvector 4))" : " (value table))";
      compare("put", "(do (put " + atom() + " " + atom() + " " + i + table + " (value table))");
      compare("get", "(get " + atom() + " " + atom() + table);
    }
    for (String name : List.of("append", "+", "fail", "unknown", "12", "(cons a b)")) {
      compare("arity", "(arity " + name + ")");
    }
  }

  private void compareProlog() {
    compare("shen.newpv", "(do (set b (shen.prolog-vector)) (set vs (absvector 8)))");
    for (int i = 0; i < 8; i++) {
      compare("shen.newpv", "(address-> (value vs) " + i + " (shen.newpv (value b)))");
    }
    // Each variable is bound to later ones only, so that no binding is cyclic.
    for (int i = 0; i < 6; i++) {
      String later = variable(i + 1 + random.nextInt(7 - i));
      String term = i % 2 == 0 ? later : "(cons (cons " + later + " a) " + variable(i + 1) + ")";
      compare("shen.deref", "(shen.bindv " + variable(i) + " " + term + " (value b))");
    }
    List<String> terms = new ArrayList<>(ATOMS);
    for (int i = 0; i < 8; i++) {
      terms.add(variable(i));
      terms.add("(cons " + variable(i) + " " + data(2) + ")");
    }
    for (String term : terms) {
      for (String name : List.of("shen.pvar?", "shen.unlocked?", "shen.newpv")) {
        compare(name, "(" + name + " " + term + ")");
      }
      for (String name : List.of("shen.lazyderef", "shen.deref")) {
        compare(name, "(" + name + " " + term + " (value b))");
        compare(name, "(" + name + " " + term + " (absvector 1))");
      }
      compare("shen.gc", "(cons (shen.gc (value b) " + term + ") (value b))");
    }
    compare("shen.gc", "(shen.gc a false)");
  }

  private void compareReader() {
    compared.add("shen.<s-exprs>");
    for (int i = 0; i < 2500; i++) {
      StringBuilder text = new StringBuilder();
      for (int n = 1 + random.nextInt(8); n > 0; n--) {
        text.append(TOKENS.get(random.nextInt(TOKENS.size())));
      }
      Object input = Pair.list(text.codePoints().asLongStream().boxed().toList());
      assertEquals(
          plain.call("shen.<s-exprs>", input), fast.call("shen.<s-exprs>", input), text::toString);
    }
    Text sample = Text.of("\\* a \\* b *\\ \\\\ c *\\\n *\\ (f [1 -0.1 | <>] \"c#10;\") --3e+2");
    assertEquals(plain.call("read-from-string", sample), fast.call("read-from-string", sample));
  }

  private void compare(String name, String code) {
    compared.add(name);
    assertEquals(plain.eval(code), fast.eval(code), code);
  }

  private static String variable(int index) {
    return "(<-address (value vs) " + index + ")";
  }

  /** The first few atoms come up most, so that searches often succeed. */
  private String atom() {
    return ATOMS.get(random.nextInt(random.nextBoolean() ? 3 : ATOMS.size()));
  }

  private String data(int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return atom();
    }
    String list = random.nextInt(8) == 0 ? atom() : "()";
    for (int n = random.nextInt(4); n > 0; n--) {
      list = "(cons " + data(depth - 1) + " " + list + ")";
    }
    return list;
  }

  private String code(int depth) {
    String name = random.nextBoolean() ? "X" : "Y";
    if (depth == 0) {
      return name;
    }
    String operands = "()";
    for (int n = random.nextInt(4); n > 0; n--) {
      operands = "(cons " + code(depth - 1) + " " + operands + ")";
    }
    String keyword = random.nextBoolean() ? "let" : "lambda";
    return "(cons " + keyword + " (cons " + name + " " + operands + "))";
  }
}
