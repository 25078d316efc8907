package dev.fd4.testkit.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.Fd4;
import dev.fd4.core.Language;
import dev.fd4.core.Program;
import dev.fd4.core.ProgramBuilder;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Term;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlEngine;
import dev.fd4.testkit.Jvm;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a long-lived JVM has done with is collected: classes, definitions and values. */
class LeakTest {
  private static final int TIMES = 50_000;
  private static final List<String> FLAGS =
      List.of(
          "-XX:MaxMetaspaceSize=64m", "-Xmx128m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");
  private static final List<String> ALL_RIGHT =
      List.of(TIMES + " right results", "most classes were unloaded");

  @Tag("soak")
  @Test
  void droppedProgramsAreUnloaded() throws Exception {
    assertEquals(ALL_RIGHT, Jvm.run(FLAGS, ManyPrograms.class));
  }

  @Tag("soak")
  @Test
  void replacedDefinitionsAreUnloaded() throws Exception {
    assertEquals(ALL_RIGHT, Jvm.run(FLAGS, ManyRedefinitions.class));
  }

  @ParameterizedTest
  @MethodSource("dev.fd4.core.backend.Backend#all")
  void aProgramKeepsNoObjectOfAnEarlierRun(Backend backend) {
    List<WeakReference<Object>> made = new ArrayList<>();
    Primitive fresh =
        new Primitive(
            "fresh",
            0,
            Primitive.Effect.ANY,
            (run, operands) -> {
              Object object = new Object();
              made.addAll(List.of(new WeakReference<>(object), new WeakReference<>(run)));
              return object;
            });
    Language kl = Language.named("kl");
    Term keeper =
        Program.builder(kl)
            .compile("(lambda X (do (set kept X) (do (defun get () X) (cons (get) (freeze X)))))")
            .term();
    Term term =
        new Term.App(keeper, List.of(new Term.Prim(fresh, List.of(), Span.NONE)), Span.NONE);
    Program program = Program.builder(kl).backend(backend).compile(term);

    program.run();
    program.run();

    assertEquals(4, made.size());
    for (int i = 0; i < 10 && !made.stream().allMatch(object -> object.refersTo(null)); i++) {
      System.gc();
    }
    assertTrue(made.stream().allMatch(object -> object.refersTo(null)));
    assertEquals(term, program.term());
  }

  private static void report(int right) {
    System.out.println(right + " right results");
    System.gc();
    long unloaded = ManagementFactory.getClassLoadingMXBean().getUnloadedClassCount();
    System.out.println((unloaded > TIMES * 0.9 ? "most" : unloaded) + " classes were unloaded");
  }

  static final class ManyPrograms {
    public static void main(String[] arguments) {
      ProgramBuilder builder = Fd4.builder().backend("jvm");
      int right = 0;
      for (int i = 0; i < TIMES; i++) {
        String source = "let rec f n = ifz n then " + i + " else 1 + f (n - 1) in f 3";
        right += builder.compile(source).run().value().asLong() == i + 3L ? 1 : 0;
      }
      report(right);
    }
  }

  static final class ManyRedefinitions {
    public static void main(String[] arguments) {
      try (KlEngine kl = Kl.builder().backend("jvm").build()) {
        kl.eval("(defun caller (X) (+ 1 (f X)))");
        int right = 0;
        for (int i = 0; i < TIMES; i++) {
          kl.eval("(defun f (X) (+ X " + i + "))");
          right += kl.call("caller", 2).asLong() == i + 3L ? 1 : 0;
        }
        report(right);
      }
    }
  }
}
