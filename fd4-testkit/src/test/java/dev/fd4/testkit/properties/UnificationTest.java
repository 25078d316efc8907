package dev.fd4.testkit.properties;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.types.Equation;
import dev.fd4.core.types.Substitution;
import dev.fd4.core.types.Type;
import dev.fd4.core.types.Unifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** What the unifier finds is a unifier, and a most general one. */
class UnificationTest {
  private static final int UNKNOWNS = 5;

  @Property(seed = "1")
  void aUnifierUnifies(@ForAll Random random) {
    List<Equation> problem = new ArrayList<>();
    for (int i = random.nextInt(3); i >= 0; i--) {
      problem.add(new Equation(type(random, 3, 1), type(random, 3, 1)));
    }
    Optional<Substitution> unifier = Unifier.unify(problem);
    Statistics.label("solvable")
        .collect(unifier.isPresent())
        .coverage(coverage -> coverage.check(true).percentage(share -> share > 15 && share < 85));
    unifier.ifPresent(found -> assertUnifies(found, problem));
  }

  /** The problem is built around a known unifier, which must be an instance of the one found. */
  @Property(seed = "1")
  void theUnifierIsMostGeneral(@ForAll Random random) {
    Map<Integer, Type> bindings = new HashMap<>();
    for (int n = 1; n <= UNKNOWNS; n++) {
      bindings.put(n, type(random, random.nextInt(3), UNKNOWNS + 1));
    }
    Substitution known = new Substitution(bindings);
    List<Equation> problem = new ArrayList<>();
    for (int i = random.nextInt(4); i >= 0; i--) {
      Type common = known.apply(type(random, 3, 1));
      problem.add(new Equation(hide(common, known, random), hide(common, known, random)));
    }
    Optional<Substitution> found = Unifier.unify(problem);
    assertTrue(found.isPresent(), problem + " has the unifier " + known);
    assertUnifies(found.get(), problem);
    for (int n = 1; n <= 2 * UNKNOWNS; n++) {
      Type unknown = Type.unknown(n);
      assertEquals(known.apply(unknown), known.apply(found.get().apply(unknown)), "" + problem);
    }
  }

  private static void assertUnifies(Substitution unifier, List<Equation> problem) {
    for (Equation equation : problem) {
      assertEquals(unifier.apply(equation.left()), unifier.apply(equation.right()), "" + problem);
    }
  }

  /** Replaces parts of a type by unknowns that {@code known} turns back into them. */
  private static Type hide(Type type, Substitution known, Random random) {
    for (Map.Entry<Integer, Type> binding : known.bindings().entrySet()) {
      if (binding.getValue().equals(type) && random.nextBoolean()) {
        return Type.unknown(binding.getKey());
      }
    }
    return type.isFunction()
        ? Type.function(hide(type.parameter(), known, random), hide(type.result(), known, random))
        : type;
  }

  private static Type type(Random random, int depth, int firstUnknown) {
    if (depth > 0 && random.nextBoolean()) {
      return Type.function(
          type(random, depth - 1, firstUnknown), type(random, depth - 1, firstUnknown));
    }
    return random.nextInt(4) == 0
        ? Type.of(random.nextBoolean() ? "Nat" : "Bool")
        : Type.unknown(firstUnknown + random.nextInt(UNKNOWNS));
  }
}
