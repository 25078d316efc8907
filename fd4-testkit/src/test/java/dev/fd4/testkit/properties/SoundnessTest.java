package dev.fd4.testkit.properties;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.ReadBack;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.State;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.fd4.Fd4Printer;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.term.Term;
import dev.fd4.core.typed.Declaration;
import dev.fd4.core.typed.TypedLanguage;
import dev.fd4.core.types.Type;
import dev.fd4.testkit.Programs;
import dev.fd4.testkit.Sample;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** Well-typed programs do not go wrong: progress and preservation, on {@code smallstep}. */
class SoundnessTest {
  private static final Machine SMALLSTEP = Backend.named("smallstep").machine().orElseThrow();
  private static final TypedLanguage FD4 = (TypedLanguage) Programs.FD4.language();
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\w]+[₀-₉]+");

  /** A term is a value of its type or takes a step. Only arithmetic may fail. */
  @Property(seed = "1")
  void progress(@ForAll("typedPrograms") Sample program) {
    Type type = typeOf(program);
    Optional<Object> value = reduce(program.term(), 5_000, state -> {});
    Statistics.label("reaches a value")
        .collect(value.isPresent())
        .coverage(coverage -> coverage.check(true).percentage(share -> share > 65));
    Type integer = ((TypedLanguage) program.language()).integerType();
    Class<?> canonical =
        type.isFunction() ? Procedure.class : type.equals(integer) ? Long.class : Boolean.class;
    value.ifPresent(v -> assertTrue(canonical.isInstance(v), v + " is no " + type));
  }

  @Property(seed = "2", tries = 300)
  @net.jqwik.api.Tag("soak")
  void preservationOnLongRuns(@ForAll("fd4Programs") Sample program) {
    checkStates(program, 1000);
  }

  /** Each state, as the machine shows it, is checked as FD4 against the program's type. */
  @Property(seed = "1", tries = 150)
  void preservation(@ForAll("fd4Programs") Sample program) {
    int checked = checkStates(program, 100);
    Statistics.label("five states or more were short enough to show whole")
        .collect(checked >= 5)
        .coverage(coverage -> coverage.check(true).percentage(share -> share > 60));
  }

  @Example
  void preservationOnAllSmallTerms() {
    Programs.FD4.enumerate(5).forEach(term -> assertTrue(checkStates(term, 8) > 0, term.source()));
  }

  /** The value of a program, a closure included, reads back as a term of the program's type. */
  @Example
  void valuesKeepTheirType() {
    List<Sample> programs = Programs.FD4.enumerate(5).toList();
    int values = 0;
    for (Sample program : programs) {
      Optional<Object> value = reduce(program.term(), 50, state -> {});
      if (value.isPresent()) {
        assertHasType(typeOf(program), Fd4Printer.print(ReadBack.of(value.get())));
        values++;
      }
    }
    assertEquals(programs.size(), values, programs.size() / 5.0);
  }

  private static int checkStates(Sample program, int steps) {
    // The machine shows labels without escapes.
    String source = program.source().replaceAll("\"(\\\\.|[^\"\\\\])*\"", "\"\"");
    List<String> states = new ArrayList<>();
    reduce(
        FD4.compile(Source.of("program", source)),
        steps,
        stepper -> states.add(spelt(stepper.state())));
    states.removeIf(state -> state.contains("…") || state.contains("raise"));
    Type type = typeOf(program);
    states.forEach(state -> assertHasType(type, state));
    return states.size();
  }

  private static void assertHasType(Type type, String expression) {
    String declaration = "let state : " + type + " = " + expression;
    assertDoesNotThrow(() -> FD4.compile(Source.of("state", declaration)), declaration);
  }

  /** Returns the value, unless arithmetic fails or the steps run out. */
  private static Optional<Object> reduce(Term term, int steps, Consumer<Stepper> observer) {
    Run run = new Run(SMALLSTEP, new Globals(), Limits.defaults(), new StringBuilder());
    Stepper stepper = SMALLSTEP.start(term, run);
    try {
      run.evaluate(
          unused -> {
            observer.accept(stepper);
            for (int i = 0; i < steps && !stepper.finished(); i++) {
              stepper.step();
              observer.accept(stepper);
            }
            return stepper;
          });
    } catch (EvaluationException e) {
      assertTrue(e.reason().matches("overflow.*|division by zero"), "stuck: " + e.reason());
      return Optional.empty();
    }
    return stepper.finished() ? Optional.of(stepper.value()) : Optional.empty();
  }

  /** Returns the inferred type, with the integers for whatever it leaves open. */
  private static Type typeOf(Sample program) {
    TypedLanguage language = (TypedLanguage) program.language();
    List<Declaration> all =
        language.declarations(Source.of("program", program.source()), new Scope());
    return ground(all.get(all.size() - 1).type(), language.integerType());
  }

  private static Type ground(Type type, Type integer) {
    if (type.isFunction()) {
      return Type.function(ground(type.parameter(), integer), ground(type.result(), integer));
    }
    return type instanceof Type.Unknown ? integer : type;
  }

  @Provide
  Arbitrary<Sample> fd4Programs() {
    return Programs.FD4.samples();
  }

  @Provide
  Arbitrary<Sample> typedPrograms() {
    return Arbitraries.oneOf(
        List.of(Programs.FD4.samples(), Programs.SIMPL.samples(), Programs.LAMBDA_BOOL.samples()));
  }

  /**
   * Returns the term of a state as source, with each named function written out as far as that is
   * short.
   */
  private static String spelt(State state) {
    Map<String, String> functions = new HashMap<>();
    for (State.Panel panel : state.panels()) {
      if (panel.title().equals("Closures")) {
        panel.lines().stream()
            .map(line -> line.split(" = ", 2))
            .forEach(sides -> functions.put(sides[0], "(" + sides[1] + ")"));
      }
    }
    String text = state.text().replace('⟦', '(').replace('⟧', ')');
    while (NAME.matcher(text).find() && !text.contains("…")) {
      text =
          text.length() > 2000
              ? "…"
              : NAME.matcher(text)
                  .replaceAll(
                      name -> Matcher.quoteReplacement(functions.getOrDefault(name.group(), "…")));
    }
    return text;
  }
}
