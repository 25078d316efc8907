package dev.fd4.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Throwables;
import dev.fd4.Fd4;
import dev.fd4.core.Limits;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Term;
import dev.fd4.vm.register.run.Tiering;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

class TranslationTest {
  private static String listing(String program) {
    return new JvmBackend().listing(Fd4.compile(program).term()).orElseThrow();
  }

  /** Calls one function again and again, and notes each time whether generated code ran it. */
  private static List<Boolean> translatedOnEachCall(Backend backend, int calls) {
    List<Boolean> translated = new ArrayList<>();
    StackWalker walker = StackWalker.getInstance(Set.of(StackWalker.Option.SHOW_HIDDEN_FRAMES));
    Primitive look =
        new Primitive(
            "look",
            0,
            Primitive.Effect.ANY,
            (run, operands) ->
                translated.add(
                    walker.walk(
                        frames -> frames.anyMatch(f -> f.getClassName().contains("Guest_probe")))));
    Term probe =
        new Term.Lam("probe", List.of("x"), new Term.Prim(look, List.of(), Span.NONE), Span.NONE);
    Run run = new Run(backend, new Globals(), Limits.defaults(), new StringBuilder());
    Object function = run.evaluate(backend.compile(probe));
    for (int i = 0; i < calls; i++) {
      run.apply(function, 0L);
    }
    return translated;
  }

  @Test
  void aFunctionWhoseTranslationFailsIsInterpreted() {
    for (Throwable failure :
        List.of(new NoClassDefFoundError("asm"), new IllegalStateException())) {
      Tiering.Translator broken =
          (code, integers) -> {
            Throwables.throwIfUnchecked(failure);
            return null;
          };
      Backend backend =
          new TieredBackend(new Tiering(0, unit -> broken, 0)) {
            @Override
            public String name() {
              return "broken";
            }
          };
      assertEquals(List.of(false, false), translatedOnEachCall(backend, 2));
    }
  }

  @Test
  void eachBackEndTranslatesWhenItShould() {
    assertEquals(List.of(false, false, false), translatedOnEachCall(new RegisterMachine(), 3));
    assertEquals(List.of(true, true, true), translatedOnEachCall(new JvmBackend(), 3));
    assertEquals(List.of(false, false, true), translatedOnEachCall(new AutoBackend(2), 3));
  }

  @Test
  void curriedRecursionBecomesADirectCallOnUnboxedIntegers() {
    String listing =
        listing("let rec ack m n = ifz m then n + 1 else ack (m - 1) (ack m (n - 1)) in ack");
    assertTrue(
        listing.contains("ack: static body(Ldev/fd4/vm/register/run/HeapStack;JJJ)J"), listing);
    assertEquals(1, listing.lines().filter(line -> line.contains("Guest_ack.body")).count());
    assertFalse(listing.contains("valueOf"), listing);
  }

  @Test
  void continuationsShareTheMethodOfTheFunctionThatCallsThem() {
    String fib =
        "let rec fib n k = ifz n - 1 then k n else fib (n - 1) (fun a -> fib (n - 2) (fun b -> k (a + b))) in ";
    String listing = listing(fib + "fib 20 (fun x -> x)");
    String method = listing.substring(listing.indexOf("fib: static body")).split("\n\n", -1)[0];
    assertTrue(method.contains("addExact"), method);
    assertEquals(
        6765,
        Fd4.builder().backend("jvm").compile(fib + "fib 20 (fun x -> x)").run().value().asLong());
  }

  @Test
  void aDeepRecursionLeavesTheJavaStack() {
    List<Long> frames = new ArrayList<>();
    StackWalker walker = StackWalker.getInstance(Set.of(StackWalker.Option.SHOW_HIDDEN_FRAMES));
    Fd4.builder()
        .backend("jvm")
        .function(
            "look",
            (LongUnaryOperator)
                n -> {
                  frames.add(
                      walker.walk(
                          all -> all.filter(f -> f.getMethodName().equals("body")).count()));
                  return n;
                })
        .compile(
            "let rec sum n = ifz n then look 0 else 1 + sum (n - 1) in sum 100 + sum 50000 + sum 100")
        .run();
    assertTrue(frames.get(0) > 100 && frames.get(2) < 3, frames.toString());
  }

  @Test
  void anOversizedFunctionStaysInterpreted() {
    String sum = IntStream.range(0, 900).mapToObj(i -> "g " + i).collect(Collectors.joining(" + "));
    String program = "let big g = " + sum + "\nlet result = big (fun x -> x + 1)";
    assertTrue(listing(program).contains("big: too large"));
    assertEquals(
        900 * 901 / 2, Fd4.builder().backend("jvm").compile(program).run().value().asLong());
  }

  @Test
  void aFunctionWithManyLocalsRunsWhateverItsSize() {
    for (int locals = 100; locals <= 520; locals += 30) {
      String program =
          "let rec f x = " + "let x = x + 1 in ".repeat(locals) + "x\nlet result = f 0";
      assertEquals(locals, Fd4.builder().backend("jvm").compile(program).run().value().asLong());
    }
  }

  @Test
  void hotSpotCanCompileTheDispatchLoop() throws IOException {
    ClassNode interpreter = new ClassNode();
    new ClassReader("dev.fd4.vm.register.run.Dispatch").accept(interpreter, 0);
    MethodNode dispatch =
        interpreter.methods.stream().filter(m -> m.name.equals("run")).findAny().orElseThrow();
    assertTrue(length(dispatch) < 8000, "bytes: " + length(dispatch));
  }

  private static int length(MethodNode method) {
    ClassWriter type = new ClassWriter(0);
    type.visit(Opcodes.V17, 0, "Copy", null, "java/lang/Object", null);
    MethodVisitor copy = type.visitMethod(0, "copy", method.desc, null, null);
    method.instructions.accept(copy);
    Label end = new Label();
    copy.visitLabel(end);
    return end.getOffset();
  }
}
