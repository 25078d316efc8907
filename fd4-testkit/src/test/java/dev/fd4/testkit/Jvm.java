package dev.fd4.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a scenario in a JVM of its own, for tests in which the JVM's flags matter. */
public final class Jvm {
  private static final int PATIENCE_MINUTES = 10;

  private Jvm() {}

  /** Returns the lines that the {@code main} of {@code scenario} prints; it must end normally. */
  public static List<String> run(List<String> flags, Class<?> scenario, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), scenario.getName()));
    command.addAll(List.of(arguments));
    Path output = Files.createTempFile("fd4-scenario", ".out");
    Path errors = Files.createTempFile("fd4-scenario", ".err");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      assertTrue(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES), "the scenario did not end");
      assertEquals(0, process.exitValue(), Files.readString(output) + Files.readString(errors));
      return Files.readAllLines(output);
    } finally {
      process.destroyForcibly();
      Files.delete(output);
      Files.delete(errors);
    }
  }
}
