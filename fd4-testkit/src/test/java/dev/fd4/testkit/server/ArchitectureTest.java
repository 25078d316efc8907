package dev.fd4.testkit.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Front ends and back ends meet only in Term, and what is exported says how it may be shared. */
class ArchitectureTest {
  private static final List<String> MODULES = List.of("core", "vm", "kl", "secd", "simpl");

  private static final Map<String, List<String>> FRONT_ENDS =
      Map.of(
          "FD4", List.of("dev.fd4.core.fd4"),
          "KLambda", List.of("dev.fd4.kl.lang", "dev.fd4.kl.runtime"),
          "simPL", List.of("dev.fd4.simpl.lang"),
          "lambda-bool", List.of("dev.fd4.secd.lam"));

  private static final List<String> SHARED_BY_FRONT_ENDS =
      List.of("dev.fd4.core.syntax", "dev.fd4.core.types");

  private static final Map<String, List<String>> BACK_ENDS =
      Map.of(
          "term machines", List.of("dev.fd4.core.machines"),
          "Macchina and jvm", List.of("dev.fd4.vm"),
          "SECD", List.of("dev.fd4.secd.machine"),
          "SVML", List.of("dev.fd4.simpl.svml"));

  private static final List<String> COMMON_GROUND =
      List.of(
          "dev.fd4.core.term",
          "dev.fd4.core.backend",
          "dev.fd4.core.values",
          "dev.fd4.core.support");

  /** The JSR-223 entry point of FD4, which shares a module and a prefix with the Macchina. */
  private static final String ENTRY_POINT = "dev.fd4.vm.script";

  private record SourceFile(String packageName, Path path, String text) {
    boolean isIn(List<String> packages) {
      return !packageName.equals(ENTRY_POINT)
          && packages.stream().anyMatch(name -> (packageName + ".").startsWith(name + "."));
    }
  }

  @Test
  void aFrontEndKnowsNoBackEndAndNoOtherFrontEnd() throws IOException {
    for (String name : FRONT_ENDS.keySet()) {
      assertIndependent(FRONT_ENDS.get(name), allBut("", BACK_ENDS));
      assertIndependent(FRONT_ENDS.get(name), allBut(name, FRONT_ENDS));
    }
    assertIndependent(SHARED_BY_FRONT_ENDS, allBut("", BACK_ENDS));
    assertIndependent(SHARED_BY_FRONT_ENDS, allBut("", FRONT_ENDS));
  }

  @Test
  void aBackEndKnowsNoFrontEndAndNoOtherBackEnd() throws IOException {
    for (String name : BACK_ENDS.keySet()) {
      assertIndependent(BACK_ENDS.get(name), allBut("", FRONT_ENDS));
      assertIndependent(BACK_ENDS.get(name), SHARED_BY_FRONT_ENDS);
      assertIndependent(BACK_ENDS.get(name), allBut(name, BACK_ENDS));
    }
  }

  @Test
  void whatBothShareKnowsNeither() throws IOException {
    assertIndependent(COMMON_GROUND, allBut("", FRONT_ENDS));
    assertIndependent(COMMON_GROUND, SHARED_BY_FRONT_ENDS);
    assertIndependent(COMMON_GROUND, allBut("", BACK_ENDS));
  }

  @Test
  void everyExportedTypeStatesItsThreadSafety() throws IOException {
    List<String> exported = new ArrayList<>();
    for (String module : MODULES) {
      String descriptor = Files.readString(root(module).resolve("module-info.java"));
      matches("exports ([\\w.]+);", descriptor).forEach(match -> exported.add(match.group(1)));
    }
    assertFalse(exported.isEmpty());
    List<Path> silent = new ArrayList<>();
    for (SourceFile file : sources()) {
      int declaration = file.text().indexOf("\npublic ");
      if (exported.contains(file.packageName()) && declaration >= 0) {
        String comment = file.text().substring(0, declaration).replaceAll("\nimport .*", "");
        if (!comment.toLowerCase(Locale.ROOT).contains("thread")) {
          silent.add(file.path());
        }
      }
    }
    assertEquals(List.of(), silent);
  }

  private static void assertIndependent(List<String> packages, List<String> forbidden)
      throws IOException {
    List<SourceFile> files = sources().stream().filter(file -> file.isIn(packages)).toList();
    assertFalse(files.isEmpty(), "no sources in " + packages);
    List<String> uses = new ArrayList<>();
    for (SourceFile file : files) {
      for (String name : forbidden) {
        if (file.text().contains(name + ".")) {
          uses.add(file.path() + " uses " + name);
        }
      }
    }
    assertEquals(List.of(), uses);
  }

  private static List<String> allBut(String name, Map<String, List<String>> parts) {
    return parts.entrySet().stream()
        .filter(part -> !part.getKey().equals(name))
        .flatMap(part -> part.getValue().stream())
        .toList();
  }

  private static List<SourceFile> sources() throws IOException {
    List<SourceFile> files = new ArrayList<>();
    for (String module : MODULES) {
      try (Stream<Path> paths = Files.walk(root(module))) {
        for (Path path : paths.filter(Files::isRegularFile).toList()) {
          String text = Files.readString(path);
          matches("(?m)^package ([\\w.]+);", text)
              .findFirst()
              .ifPresent(match -> files.add(new SourceFile(match.group(1), path, text)));
        }
      }
    }
    return files;
  }

  private static Path root(String module) {
    return Path.of("fd4-" + module, "src", "main", "java");
  }

  private static Stream<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results();
  }
}
