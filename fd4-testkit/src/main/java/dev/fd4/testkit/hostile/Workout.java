package dev.fd4.testkit.hostile;

import dev.fd4.core.Language;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.Realm;
import dev.fd4.core.runtime.Deferred;
import dev.fd4.core.runtime.Image;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Pair;
import dev.fd4.kl.Kl;
import dev.fd4.kl.library.Library;
import dev.fd4.kl.shen.Overrides;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Calls every primitive, library function and native override in an endless loop, inside {@code
 * trap-error}, on the worst {@link Operands}. It finds them in the engine's own tables, so a new
 * one is covered without being named.
 */
public final class Workout {
  private static final int BITS = 21;

  /** One function and its arguments, which are indices of operands. */
  public record Exercise(String name, Object function, List<Integer> arguments) {
    @Override
    public String toString() {
      return name + arguments.stream().map(Operands.ofSize(BITS)::get).toList();
    }
  }

  private final Language language =
      Kl.builder().library().allowData().allowClass(Math.class).language();
  private final Backend backend;
  private final Image image;
  private final List<Object> operands = new ArrayList<>();
  private final Map<String, Procedure> functions = new TreeMap<>();

  public Workout(Backend backend) {
    this.backend = backend;
    Run run = new Run(backend, new Globals(), Limits.defaults(), Writer.nullWriter());
    language.prepare(run);
    for (String name :
        Stream.concat(run.globals().names().stream().map(Symbol::name), Library.names().stream())
            .toList()) {
      functions.put(name, (Procedure) Deferred.force(run, run.globals().get(Symbol.of(name))));
    }
    Overrides.all()
        .forEach(
            primitive ->
                functions.put("native " + primitive.name() + " " + functions.size(), primitive));
    evaluate(
        run,
        Operands.HELPERS
            + """
        (defun apply (F L) (if (cons? L) (apply (F (hd L)) (tl L)) F))
        (defun attempt (F L) (trap-error (if (cons? L) (apply F L) (F)) (lambda E E)))
        (defun again (F L Kept) (again F L [(attempt F L) | Kept]))
        (defun forever (F L) (do (spin 20000) (again F L ())))
        """);
    Operands.ofSize(BITS).forEach(recipe -> operands.add(evaluate(run, recipe)));
    image = World.of(run).snapshot();
  }

  private Object evaluate(Run run, String text) {
    return run.evaluate(backend.compile(language.compile(Source.of("workout", text))));
  }

  /** Returns, for each function, each operand in each place beside random others, so many times. */
  public List<Exercise> exercises(int rounds, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Set<Exercise> exercises = new LinkedHashSet<>();
    functions.forEach(
        (name, function) -> {
          for (int n = 0; n < rounds * operands.size(); n++) {
            List<Integer> arguments = new ArrayList<>();
            for (int place = 0; place < function.arity(); place++) {
              // Many functions do their real work only on operands of one kind, or on a small first
              // one.
              int kind = random.nextInt(3);
              arguments.add(
                  place == function.arity() - 1 || kind == 0
                      ? n % operands.size()
                      : random.nextInt(kind == 1 ? 0 : operands.size() - 9, operands.size()));
            }
            exercises.add(new Exercise(name, function, arguments));
          }
        });
    return List.copyOf(exercises);
  }

  /** Makes the call again and again, and keeps the results, until a limit stops it. */
  public Gauge.Reading loop(Exercise exercise, Limits limits) {
    Run run = new Run(backend, image.newHeir(), limits, Writer.nullWriter());
    return Gauge.ofThisThread()
        .read(
            limits,
            () -> run.apply(Symbol.of("forever"), exercise.function(), arguments(exercise)));
  }

  /** Makes the call once, and returns what the host would get, unless a limit stops it. */
  public Optional<Value> once(Exercise exercise, Limits limits) {
    Run run = new Run(backend, image.newHeir(), limits, Writer.nullWriter());
    try {
      return Optional.of(
          Realm.of(run, language)
              .wrap(run.apply(Symbol.of("attempt"), exercise.function(), arguments(exercise))));
    } catch (LimitExceededException e) {
      return Optional.empty();
    }
  }

  private Object arguments(Exercise exercise) {
    return Pair.list(exercise.arguments().stream().map(operands::get).toList());
  }
}
