package dev.fd4.testkit.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** Runs a command line on files, and leaves none of its processes behind. */
public final class Shell {
  /** What a command did. Its status is meaningless if it had to be ended. */
  public record Reply(String output, String errors, int status, boolean ended) {}

  /** Stands for the files in a command line. */
  public static final String FILES = "{}";

  private static final int MAX_OUTPUT = 1 << 20;
  private static final boolean WINDOWS = File.separatorChar == '\\';

  /** Where this exists, a command gets a process group, by which even its orphans can be found. */
  private static final Path SETSID = Path.of("/usr/bin/setsid");

  private final String template;
  private final Path scratch;

  public Shell(String template, Path scratch) {
    this.template = template;
    this.scratch = scratch;
  }

  public Reply run(List<Path> files, Duration timeout) throws IOException {
    String line =
        template.replace(FILES, String.join(" ", files.stream().map(Shell::quoted).toList()));
    boolean grouped = !WINDOWS && Files.isExecutable(SETSID);
    List<String> words = new ArrayList<>(grouped ? List.of(SETSID.toString()) : List.of());
    words.addAll(WINDOWS ? List.of("cmd", "/c", line) : List.of("sh", "-c", line));
    Path out = scratch.resolve("out");
    Path err = scratch.resolve("err");
    Process process =
        new ProcessBuilder(words).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    Thread onExit = new Thread(() -> end(process, grouped));
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      process.getOutputStream().close();
      long start = System.nanoTime();
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        if (System.nanoTime() - start > timeout.toNanos()
            || Files.size(out) + Files.size(err) > MAX_OUTPUT) {
          return new Reply(read(out), read(err), -1, true);
        }
      }
      return new Reply(read(out), read(err), process.exitValue(), false);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } finally {
      end(process, grouped);
      forget(onExit);
    }
  }

  private static void end(Process process, boolean grouped) {
    List<ProcessHandle> children = process.isAlive() ? process.descendants().toList() : List.of();
    if (grouped) {
      try {
        new ProcessBuilder("sh", "-c", "kill -9 -" + process.pid())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .onExit()
            .join();
      } catch (IOException ignored) {
        // Those that are still its descendants are ended next.
      }
    }
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException ignored) {
      // The JVM is already on its way out.
    }
  }

  private static String quoted(Path file) {
    return WINDOWS ? "\"" + file + "\"" : "'" + file.toString().replace("'", "'\\''") + "'";
  }

  private static String read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAX_OUTPUT), UTF_8).replace("\r\n", "\n");
    }
  }
}
