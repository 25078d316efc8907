package dev.fd4.testkit.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.backend.Backend;
import dev.fd4.core.runtime.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the source and the manual must say of themselves. */
class DescriptionTest {
  private static final List<String> MODULES =
      List.of("core", "vm", "kl", "secd", "simpl", "testkit", "cli");

  private record SourceFile(String packageName, Path path, String text) {}

  @Test
  void everyExportedTypeStatesItsThreadSafety() throws IOException {
    List<String> exported = new ArrayList<>();
    for (String module : MODULES) {
      Path file = root(module).resolve("module-info.java");
      String descriptor = Files.exists(file) ? Files.readString(file) : "";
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

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    List<Path> undescribed =
        sources().stream()
            .map(file -> file.path().resolveSibling("package-info.java"))
            .distinct()
            .filter(Files::notExists)
            .toList();
    assertEquals(List.of(), undescribed);
  }

  @Test
  void theVersionAndTheCountOfBackEndsAreTheSameEverywhere() throws IOException {
    String pom = Files.readString(Path.of("pom.xml"));
    assertTrue(pom.contains("<version>" + Release.VERSION + "</version>"));
    assertEquals(10, Backend.all().size());
    try (Stream<Path> pages = Files.list(Path.of("docs"))) {
      for (Path page :
          Stream.concat(pages, Stream.of(Path.of("README.md"), Path.of("pom.xml"))).toList()) {
        if (!page.toString().endsWith(".png")) {
          matches("(?i)\\b(seven|eight|nine|ten|eleven)\\s+back\\s+ends", Files.readString(page))
              .forEach(
                  count ->
                      assertEquals(
                          "ten", count.group(1).toLowerCase(Locale.ROOT), page.toString()));
        }
      }
    }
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
