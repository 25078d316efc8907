package dev.fd4.testkit.structure;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The layers that {@code docs/architecture.md} draws. A part uses only the layers below its own.
 */
class LayersTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(
              "dev.fd4.core", "dev.fd4.vm", "dev.fd4.kl", "dev.fd4.secd", "dev.fd4.simpl");

  /** From the bottom up. Parts of one layer are neighbours, and do not know each other. */
  private static final List<List<String>> CORE =
      List.of(
          List.of(
              "text Source Span Excerpt Limits GuestFrame Fd4Exception SyntaxException TypeException EvaluationException LimitExceededException"),
          List.of("term values backend walk runtime Language"),
          List.of("types unification"),
          List.of("syntax inference typed fd4", "optimizer", "machines"),
          List.of(
              "Program ProgramBuilder Recipe Usage Session Result Value HostFunction host script"));

  private static final List<List<String>> VM =
      List.of(
          List.of("register.code", "macchina"),
          List.of("register.compile"),
          List.of("register.run"),
          List.of("jvm.plan"),
          List.of("jvm.emit"),
          List.of("TieredBackend RegisterMachine JvmBackend AutoBackend script"));

  /** Exported classes keep their packages, so these sit below the code that they call. */
  private static final Set<String> FACADES =
      Set.of(
          "dev.fd4.core.term.Optimizer", // The public door of the optimizer.
          "dev.fd4.core.types.Inference"); // The public door of the type checker.

  private static final String[] FRONT_ENDS = {
    "..core.fd4..",
    "..kl.lang..",
    "..kl.runtime..",
    "..kl.library..",
    "..simpl.lang..",
    "..secd.lam.."
  };
  private static final String[] SHARED_BY_FRONT_ENDS = {
    "..core.syntax..", "..core.inference..", "..core.typed..", "..core.types.."
  };
  private static final String[] BACK_ENDS = {
    "dev.fd4.core.machines",
    "dev.fd4.vm",
    "..vm.macchina..",
    "..vm.register..",
    "..vm.jvm..",
    "..secd.machine..",
    "..simpl.svml.."
  };

  @Test
  void coreIsLayered() {
    assertLayered("dev.fd4.core.", CORE);
  }

  @Test
  void vmIsLayered() {
    assertLayered("dev.fd4.vm.", VM);
    noClasses()
        .that()
        .resideInAnyPackage("..vm.register..", "..vm.jvm..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..vm.macchina..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("..vm.jvm.emit..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.objectweb..")
        .check(CLASSES);
  }

  @Test
  void thePackagesOfTheFrontEndsAndOfKlambdaFormNoCycle() {
    DescribedPredicate<JavaClass> frontEnd =
        JavaClass.Predicates.resideInAnyPackage(
            "..core.syntax..",
            "..core.inference..",
            "..core.typed..",
            "..core.fd4..",
            "dev.fd4.kl.*");
    slices().matching("dev.fd4.(**)").should().beFreeOfCycles().check(CLASSES.that(frontEnd));
  }

  @Test
  void frontEndsAndBackEndsMeetOnlyAtTerm() {
    for (String[] front : List.of(FRONT_ENDS, SHARED_BY_FRONT_ENDS)) {
      noClasses()
          .that()
          .resideInAnyPackage(front)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(BACK_ENDS)
          .check(CLASSES);
      noClasses()
          .that()
          .resideInAnyPackage(BACK_ENDS)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(front)
          .check(CLASSES);
    }
  }

  @Test
  void noFrontEndAndNoBackEndKnowsThatOfAnotherModule() {
    for (String[] kind : List.of(FRONT_ENDS, BACK_ENDS)) {
      DescribedPredicate<JavaClass> other =
          describe(
              "is of another kind",
              type -> !JavaClass.Predicates.resideInAnyPackage(kind).test(type));
      slices()
          .matching("dev.fd4.(*)..")
          .should()
          .notDependOnEachOther()
          .ignoreDependency(DescribedPredicate.alwaysTrue(), other)
          .check(CLASSES.that(DescribedPredicate.not(other)));
    }
  }

  private record Place(int layer, String part) {}

  private static void assertLayered(String root, List<List<String>> layers) {
    Set<String> violations = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      if (!isIn(root, type) || FACADES.contains(outermost(type))) {
        continue;
      }
      Place own = place(root, layers, type);
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        JavaClass target = use.getTargetClass().getBaseComponentType();
        if (isIn(root, target)) {
          Place used = place(root, layers, target);
          if (!used.equals(own) && used.layer() >= own.layer()) {
            violations.add(outermost(type) + " uses " + outermost(target));
          }
        }
      }
    }
    assertEquals(Set.of(), violations);
  }

  private static boolean isIn(String root, JavaClass type) {
    return type.getName().startsWith(root) && !type.getSimpleName().equals("package-info");
  }

  private static Place place(String root, List<List<String>> layers, JavaClass type) {
    String name = outermost(type).substring(root.length()) + ".";
    for (int layer = 0; layer < layers.size(); layer++) {
      for (String part : layers.get(layer)) {
        if (Stream.of(part.split(" ", -1)).anyMatch(member -> name.startsWith(member + "."))) {
          return new Place(layer, part);
        }
      }
    }
    throw new AssertionError(type.getName() + " is in no layer");
  }

  private static String outermost(JavaClass type) {
    return type.getName().replaceAll("\\$.*", "");
  }
}
