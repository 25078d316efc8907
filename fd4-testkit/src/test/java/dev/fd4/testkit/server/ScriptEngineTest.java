package dev.fd4.testkit.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.SyntaxException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.scripting.support.StandardScriptFactory;
import org.springframework.scripting.support.StaticScriptSource;

/** The JSR-223 engines, against the Javadoc of {@code javax.script}. */
class ScriptEngineTest {
  /** The same scripts in each language: x + 1, a function that adds, f applied to 4, and a loop. */
  record Scripts(String name, String successor, String adder, String applied, String endless) {}

  interface Adder {
    int add(int a, int b);
  }

  private final ScriptEngineManager manager = new ScriptEngineManager();

  static List<Scripts> languages() {
    return List.of(
        new Scripts("fd4", "x + 1", "fun a b -> a + b", "f 4", "let rec f n = f n in f 0"),
        new Scripts("simpl", "x + 1", "fun a b -> a + b end", "f 4", "recfun f n -> f n end 0"),
        new Scripts(
            "kl",
            "(+ (value x) 1)",
            "(lambda A (lambda B (+ A B)))",
            "((value f) 4)",
            "(defun f () (f)) (f)"));
  }

  @ParameterizedTest
  @MethodSource("languages")
  void theFactoryDescribesItself(Scripts scripts) throws ScriptException {
    ScriptEngine engine = manager.getEngineByName(scripts.name());
    ScriptEngineFactory factory = engine.getFactory();
    assertEquals(scripts.name(), factory.getParameter(ScriptEngine.NAME));
    assertEquals(factory.getEngineVersion(), factory.getParameter(ScriptEngine.ENGINE_VERSION));
    assertNull(factory.getParameter("THREADING"));
    assertNotNull(manager.getEngineByExtension(factory.getExtensions().get(0)));
    assertNotNull(manager.getEngineByMimeType(factory.getMimeTypes().get(0)));
    assertEquals(3L, engine.eval(factory.getProgram("1", "2", "3")));
  }

  @ParameterizedTest
  @MethodSource("languages")
  void engineBindingsHideGlobalOnes(Scripts scripts) throws ScriptException {
    ScriptEngine engine = manager.getEngineByName(scripts.name());
    manager.put("x", 1);
    engine.put("unrelated", "text");
    assertEquals(2L, engine.eval(scripts.successor()));
    engine.put("x", 10);
    assertEquals(11L, engine.eval(new StringReader(scripts.successor())));
    engine.getContext().removeAttribute("x", ScriptContext.ENGINE_SCOPE);
    assertEquals(2L, engine.eval(scripts.successor()));
    manager.getBindings().clear();
    assertThrows(ScriptException.class, () -> engine.eval(scripts.successor()));
  }

  @ParameterizedTest
  @MethodSource("languages")
  void aCompiledScriptTakesEachSetOfBindings(Scripts scripts) throws ScriptException {
    ScriptEngine engine = manager.getEngineByName(scripts.name());
    CompiledScript script = ((Compilable) engine).compile(scripts.successor());
    assertSame(engine, script.getEngine());
    for (long x = 0; x < 3; x++) {
      Bindings bindings = engine.createBindings();
      bindings.put("x", x);
      assertEquals(x + 1, script.eval(bindings));
    }
    assertThrows(ScriptException.class, script::eval);
    assertThrows(ScriptException.class, () -> ((Compilable) engine).compile("(1"));
  }

  @ParameterizedTest
  @MethodSource("languages")
  void functionsAreInvocable(Scripts scripts) throws Exception {
    ScriptEngine engine = manager.getEngineByName(scripts.name());
    Invocable invocable = (Invocable) engine;
    assertNull(invocable.getInterface(Adder.class));
    assertThrows(NoSuchMethodException.class, () -> invocable.invokeFunction("add", 1, 2));

    engine.put("add", engine.eval(scripts.adder()));

    assertEquals(3L, invocable.invokeFunction("add", 1, 2));
    assertEquals(3, invocable.getInterface(Adder.class).add(1, 2));
    engine.put("f", invocable.invokeFunction("add", 10));
    assertEquals(14L, engine.eval(scripts.applied()));
    assertThrows(NullPointerException.class, () -> invocable.invokeFunction(null));
    assertThrows(IllegalArgumentException.class, () -> invocable.getInterface(String.class));
    assertThrows(IllegalArgumentException.class, () -> invocable.invokeMethod(null, "add"));
  }

  @ParameterizedTest
  @MethodSource("languages")
  void anErrorHasItsFileLineAndColumn(Scripts scripts) {
    ScriptEngine engine = manager.getEngineByName(scripts.name());
    engine.put(ScriptEngine.FILENAME, "rules");
    ScriptException error = assertThrows(ScriptException.class, () -> engine.eval("\n  )"));
    assertEquals("rules", error.getFileName());
    assertEquals(2, error.getLineNumber());
    assertEquals(3, error.getColumnNumber());
    assertInstanceOf(SyntaxException.class, error.getCause());
    assertThrows(NullPointerException.class, () -> engine.eval((String) null));
  }

  @ParameterizedTest
  @MethodSource("languages")
  void limitsAreAnAttribute(Scripts scripts) throws ScriptException {
    ScriptEngine engine = manager.getEngineByName(scripts.name());
    engine.put("fd4.limits", Limits.defaults().withMaxSteps(10_000));
    engine.put("fd4.backend", "macchina");
    ScriptException error =
        assertThrows(ScriptException.class, () -> engine.eval(scripts.endless()));
    assertInstanceOf(LimitExceededException.class, error.getCause());
    assertEquals(1L, engine.eval("1"));
    engine.put("fd4.limits", Limits.defaults());
    assertThrows(ScriptException.class, () -> engine.eval("1"));
  }

  @Test
  void declarationsBecomeBindingsOfTheContextThatRanThem() throws Exception {
    ScriptEngine engine = manager.getEngineByName("fd4");
    assertNull(engine.eval("type N = Nat"));
    engine.eval("let x : N = 5\nlet at (f : N -> N) n = f n\nlet inc n = n + 1");
    Bindings other = engine.createBindings();
    engine.eval("let x = 6", other);

    assertEquals(5L, engine.get("x"));
    assertEquals(Map.of("x", 6L), Map.copyOf(other));
    assertThrows(ScriptException.class, () -> engine.eval("inc 1", other));
    assertEquals(3L, ((Invocable) engine).invokeMethod(engine.get("inc"), "at", 2));
    assertEquals(3L, engine.eval(engine.getFactory().getMethodCallSyntax("inc", "at", "2")));
    assertThrows(
        NoSuchMethodException.class, () -> ((Invocable) engine).invokeFunction("inc", "1"));
  }

  @Test
  void aTypedLanguageTakesOperatorsAndSaysWhatItCannotTake() throws ScriptException {
    ScriptEngine engine = manager.getEngineByName("fd4");
    engine.put("square", (LongUnaryOperator) n -> n * n);
    engine.put("debt", -5);
    assertEquals(49L, engine.eval("square 7"));
    String message = assertThrows(ScriptException.class, () -> engine.eval("debt")).getMessage();
    assertTrue(message.contains("expected Nat, found -5"), message);
  }

  @Test
  void globalValuesOfKlambdaAreBindings() throws Exception {
    ScriptEngine engine = manager.getEngineByName("kl");
    List<Integer> list = new ArrayList<>(List.of(1));
    engine.put("list", list);
    engine.eval("(defun first () (hd (value list))) (set name \"fd4\")");
    list.set(0, 2);
    assertEquals(2L, ((Invocable) engine).invokeFunction("first"));
    assertEquals("fd4", engine.get("name"));
    assertSame(list, engine.get("list"));
    assertNull(engine.get("*stoutput*"));
  }

  @Test
  void scriptsUseTheStreamsOfTheContext() throws ScriptException {
    String text = "año \"1\"\\2";
    for (Map.Entry<String, String> end : Map.of("fd4", "\n", "kl", "\n").entrySet()) {
      ScriptEngine engine = manager.getEngineByName(end.getKey());
      StringWriter written = new StringWriter();
      engine.getContext().setWriter(new BufferedWriter(written));
      engine.eval(engine.getFactory().getOutputStatement(text));
      assertEquals(text + end.getValue(), written.toString());
    }
    ScriptEngine kl = manager.getEngineByName("kl");
    kl.getContext().setReader(new StringReader("ñ"));
    for (long expected : new long[] {0xC3, 0xB1, -1}) {
      assertEquals(expected, kl.eval("(read-byte (value *stinput*))"));
    }
  }

  @Test
  void springAdaptsAScriptToAnInterface() {
    Map.of("kl", "(defun add (A B) (+ A B))", "fd4", "let add a b = a + b")
        .forEach(
            (language, text) -> {
              try {
                Object adder =
                    new StandardScriptFactory(language, "inline:")
                        .getScriptedObject(new StaticScriptSource(text), Adder.class);
                assertEquals(3, ((Adder) adder).add(1, 2));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  interface Joiner {
    String cn(String a, String b);
  }

  @Test
  void anInterfaceNeedsTheScriptsOwnFunctionsWithTheRightArity() throws ScriptException {
    ScriptEngine kl = manager.getEngineByName("kl");
    kl.eval("(defun add (A) A) (defun apply-as-long (A) (max A 5))");
    assertNull(((Invocable) kl).getInterface(Adder.class));
    assertNull(((Invocable) kl).getInterface(Joiner.class));
    assertEquals(5, ((Invocable) kl).getInterface(LongUnaryOperator.class).applyAsLong(1));
    ScriptEngine fd4 = manager.getEngineByName("fd4");
    fd4.eval("let add a b c = a + b + c");
    assertNull(((Invocable) fd4).getInterface(Adder.class));
  }

  @Test
  void argumentsAreAListAndDataNeedsAGrantThatNoScriptCanMake() throws ScriptException {
    ScriptEngine engine = manager.getEngineByName("kl");
    engine.put(ScriptEngine.ARGV, new Object[] {"a", 1});
    assertEquals(2L, engine.eval("(set fd4.data true) (length (value javax.script.argv))"));
    Map<String, Object> row = Map.of("row", Map.of("n", 7));
    String read = "(jvm.get (value row) n)";
    assertThrows(
        ScriptException.class, () -> engine.eval(read, new SimpleBindings(new HashMap<>(row))));
    engine.put("fd4.data", true);
    assertEquals(7L, engine.eval(read, new SimpleBindings(new HashMap<>(row))));
  }

  @ParameterizedTest
  @MethodSource("languages")
  void theEnginesLimitsHoldForFreshBindings(Scripts scripts) {
    ScriptEngine engine = manager.getEngineByName(scripts.name());
    engine.put("fd4.limits", Limits.defaults().withMaxSteps(10_000));
    ScriptException error =
        assertThrows(
            ScriptException.class, () -> engine.eval(scripts.endless(), new SimpleBindings()));
    assertInstanceOf(LimitExceededException.class, error.getCause());
  }

  @Test
  void bindingsThatReferToThemselvesAreCollected() throws ScriptException {
    ScriptEngine engine = manager.getEngineByName("kl");
    List<WeakReference<Bindings>> used =
        List.of(useOnce(engine, engine.createBindings()), useOnce(engine, new SimpleBindings()));
    for (int i = 0; i < 10 && !used.stream().allMatch(bindings -> bindings.refersTo(null)); i++) {
      System.gc();
    }
    assertTrue(used.stream().allMatch(bindings -> bindings.refersTo(null)));
    assertEquals(1L, engine.eval("1"));
  }

  private static WeakReference<Bindings> useOnce(ScriptEngine engine, Bindings bindings)
      throws ScriptException {
    engine.eval("(defun kept () 5)", bindings);
    bindings.put("self", List.of(bindings));
    assertEquals(5L, engine.eval("(kept)", bindings));
    return new WeakReference<>(bindings);
  }

  @Test
  void compileRefusesWhatNoBindingsCouldMakeWellTyped() throws ScriptException {
    Compilable engine = (Compilable) manager.getEngineByName("fd4");
    assertThrows(ScriptException.class, () -> engine.compile("1 2"));
    assertThrows(ScriptException.class, () -> engine.compile("x + (1 2)"));
    assertNotNull(engine.compile("let y : T = f 1"));
  }
}
