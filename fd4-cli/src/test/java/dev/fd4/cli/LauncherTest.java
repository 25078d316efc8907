package dev.fd4.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher script, in a mock checkout whose java prints its arguments. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class LauncherTest {
  @TempDir Path folder;
  private Path root;
  private Path source;

  @BeforeEach
  void makeCheckout() throws IOException {
    root = Files.createDirectories(folder.resolve("my checkout")).toRealPath();
    source = Files.createDirectories(root.resolve("fd4-vm/src/main")).resolve("A.java");
    Files.writeString(source, "");
    script(root.resolve("fd4"), Files.readString(Path.of("fd4")));
    Path bin = Files.createDirectories(folder.resolve("bin"));
    script(bin.resolve("java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    script(
        bin.resolve("mvn"),
        """
        #!/bin/sh
        echo chatter; cat; echo built >>builds; sleep 0.2
        [ ! -e broken ] && : >fd4-cli/target/fd4.jar
        """);
    Files.createSymbolicLink(bin.resolve("link"), Path.of("../my checkout/fd4"));
    Files.createSymbolicLink(folder.resolve("fd4"), bin.resolve("link"));
  }

  private static void script(Path file, String text) throws IOException {
    assertTrue(Files.writeString(file, text).toFile().setExecutable(true));
  }

  private Process start(Map<String, String> environment) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("./fd4", "eval", "1 * 2");
    builder.environment().clear();
    builder.environment().put("PATH", folder + "/bin:" + System.getenv("PATH"));
    builder.environment().putAll(environment);
    return builder.directory(folder.toFile()).start();
  }

  private static Shell.Exit finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Shell.Exit(process.waitFor(), out, err);
  }

  private Shell.Exit launch() throws Exception {
    return finish(start(Map.of()));
  }

  private int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds")).size();
  }

  @Test
  void buildsWhenTheJarIsMissingOrStale() throws Exception {
    Shell.Exit first = launch();
    assertTrue(first.out().endsWith(root + "/fd4-cli/target/fd4.jar\neval\n1 * 2\n"), first.out());
    assertTrue(first.err().contains("chatter") && !first.out().contains("chatter"));
    assertEquals(first.out(), launch().ok());
    assertEquals(1, builds());
    Files.delete(source);
    Files.setLastModifiedTime(root.resolve("fd4-cli/target/fd4.jar"), FileTime.from(Instant.EPOCH));
    assertEquals(first.out(), launch().out());
    assertEquals(2, builds());
  }

  @Test
  void launchersThatStartTogetherBuildOnce() throws Exception {
    for (Process process : List.of(start(Map.of()), start(Map.of()), start(Map.of()))) {
      assertEquals(0, finish(process).code());
    }
    assertEquals(1, builds());
  }

  @Test
  void aFailedBuildRunsNothing() throws Exception {
    Files.createFile(root.resolve("broken"));
    Shell.Exit exit = launch();
    exit.fails(2, "the build failed");
    assertEquals("", exit.out());
  }

  @Test
  void theEnvironmentReachesTheJvm() throws Exception {
    assertTrue(launch().out().contains("-XX:+UseSerialGC\n"));
    String line =
        finish(start(Map.of("JAVA_OPTS", "-Xmx1g -XX:+UseG1GC", "FD4_CLASSPATH", "my.jar"))).ok();
    assertTrue(line.contains("-Xmx1g\n-XX:+UseG1GC\n") && line.contains("fd4.jar:my.jar\n"), line);
    assertFalse(line.contains("Serial"), line);
  }
}
