package dev.fd4.testkit.fuzz;

import dev.fd4.testkit.fuzz.Scope.Case;
import dev.fd4.testkit.fuzz.Shell.Reply;
import dev.fd4.testkit.generate.Family;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Shrinker;
import dev.fd4.testkit.tree.Type;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Puts programs to one command, and shrinks one that it gets wrong. */
public final class Examiner {
  /** After so long the smallest program so far is good enough. */
  private static final Duration SHRINKING = Duration.ofSeconds(60);

  private static final int SHOWN_CHARACTERS = 400;

  private final Scope scope;
  private final Shell shell;
  private final Path scratch;
  private final Duration timeout;

  public Examiner(Scope scope, String command, Path scratch, Duration timeout) {
    this.scope = scope;
    this.shell = new Shell(command, scratch);
    this.scratch = scratch;
    this.timeout = timeout;
  }

  /** Returns the program of that seed, if it is within the scope. */
  public Optional<Case> generate(long seed) {
    return scope.prepare(scope.generate(seed));
  }

  /**
   * Tries the simplest program.
   *
   * @throws IllegalStateException if the command cannot run that, with what it said
   */
  public void probe() throws IOException {
    Node one = Node.literal(scope.family() == Family.KLAMBDA ? Type.Base.ANY : Type.Base.INT, 1);
    Case program = scope.prepare(one).orElseThrow();
    Reply reply = run(List.of(program));
    if (reply.status() != 0) {
      throw new IllegalStateException(
          "the command cannot run even a program that prints 1: it " + describe(reply));
    }
  }

  /**
   * Returns the first of the programs that the command gets wrong. Only the last may be one that
   * fails.
   *
   * @throws IllegalStateException if it gets each right alone, but not all of them at once
   */
  public Optional<Case> firstWrong(List<Case> batch) throws IOException {
    Reply reply = run(batch);
    if (agrees(batch, reply)) {
      return Optional.empty();
    }
    if (batch.size() == 1) {
      return Optional.of(batch.get(0));
    }
    for (Case program : batch) {
      if (!agrees(List.of(program), run(List.of(program)))) {
        return Optional.of(program);
      }
    }
    throw new IllegalStateException(
        "the command gets each of "
            + batch.size()
            + " programs right, but not all in one batch: it "
            + describe(reply));
  }

  public Case shrink(Case wrong) {
    long start = System.nanoTime();
    Node smallest =
        Shrinker.minimize(
            wrong.tree(),
            tree ->
                System.nanoTime() - start < SHRINKING.toNanos()
                    && scope.prepare(tree).filter(this::isWrong).isPresent());
    return scope.prepare(smallest).orElseThrow();
  }

  public String report(Case wrong) throws IOException {
    return wrong.source().indent(2)
        + "\n  the command "
        + describe(run(List.of(wrong)))
        + "\n  the reference printed "
        + quoted(wrong.output())
        + (wrong.fails() ? " and failed" : " and succeeded")
        + "\n";
  }

  public byte[] file(Case program) {
    return scope.file(program);
  }

  private boolean isWrong(Case program) {
    try {
      return firstWrong(List.of(program)).isPresent();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Reply run(List<Case> batch) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Case program : batch) {
      files.add(
          Files.write(
              scratch.resolve("program" + files.size() + "." + scope.extension()),
              scope.file(program)));
    }
    return shell.run(files, timeout);
  }

  private static boolean agrees(List<Case> batch, Reply reply) {
    return !reply.ended()
        && (reply.status() != 0) == batch.get(batch.size() - 1).fails()
        && reply.output().equals(batch.stream().map(Case::output).collect(Collectors.joining()));
  }

  private static String describe(Reply reply) {
    return "printed "
        + quoted(reply.output())
        + (reply.ended()
            ? " and did not end"
            : reply.status() == 0 ? " and succeeded" : " and exited with " + reply.status())
        + (reply.errors().isBlank() ? "" : ", saying " + quoted(reply.errors().strip()));
  }

  private static String quoted(String text) {
    String shown =
        text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "…" : text;
    return "\"" + shown.replace("\n", "\\n") + "\"";
  }
}
