package dev.fd4.bench.mutants;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.reflect.ClassPath;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pitest.classinfo.ClassName;
import org.pitest.classpath.ClassloaderByteArraySource;
import org.pitest.mutationtest.engine.Mutant;
import org.pitest.mutationtest.engine.Mutater;
import org.pitest.mutationtest.engine.MutationDetails;
import org.pitest.mutationtest.engine.gregor.GregorMutater;
import org.pitest.mutationtest.engine.gregor.config.Mutator;

/**
 * Draws mutants at random from PIT's default operators, and has a {@link Hunt} look for each in a
 * JVM of its own. PIT's own runner cannot draw a sample.
 */
public final class Mutants {
  private static final List<String> TARGETS =
      List.of("dev.fd4.core.optimizer.", "dev.fd4.vm.register.", "dev.fd4.vm.jvm.");
  private static final long PATIENCE_SECONDS = 120;

  private final Mutater mutater =
      new GregorMutater(
          ClassloaderByteArraySource.fromContext(), method -> true, Mutator.newDefaults());

  private Mutants() {}

  /**
   * Takes the number of mutants, a seed, the programs for each, and optionally which mutants to
   * try.
   */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length < 3
        || !Stream.of(arguments).allMatch(word -> word.matches("[0-9]{1,9}"))) {
      System.err.println("usage: fd4-bench/run mutants COUNT SEED PROGRAMS [NUMBER]...");
      System.exit(2);
    }
    Mutants mutants = new Mutants();
    List<MutationDetails> all = mutants.all();
    Collections.shuffle(all, new Random(Long.parseLong(arguments[1])));
    int count = Math.min(all.size(), Integer.parseInt(arguments[0]));
    List<Integer> chosen =
        arguments.length > 3
            ? Stream.of(arguments).skip(3).map(Integer::valueOf).toList()
            : IntStream.range(0, count).boxed().toList();
    if (!mutants.survives(List.of(), arguments[2])) {
      throw new IllegalStateException("the hunt finds a fault where none was planted");
    }
    long survivors =
        chosen.parallelStream().filter(n -> mutants.report(n, all.get(n), arguments[2])).count();
    System.out.printf(
        "%d of %d killed, drawn from %d%n", chosen.size() - survivors, chosen.size(), all.size());
  }

  private List<MutationDetails> all() throws IOException {
    List<MutationDetails> all = new ArrayList<>();
    ClassPath.from(Mutants.class.getClassLoader()).getAllClasses().stream()
        .map(ClassPath.ClassInfo::getName)
        .filter(name -> TARGETS.stream().anyMatch(name::startsWith) && !name.contains("Listing"))
        .sorted()
        .forEach(name -> all.addAll(mutater.findMutations(ClassName.fromString(name))));
    return all;
  }

  private boolean report(int number, MutationDetails details, String programs) {
    Mutant mutant;
    synchronized (mutater) {
      mutant = mutater.getMutation(details.getId());
    }
    boolean survived = survives(List.of(mutant), programs);
    System.out.printf(
        "%d %s %s:%d %s: %s%n",
        number,
        survived ? "SURVIVED" : "killed",
        details.getFilename(),
        details.getLineNumber(),
        details.getMethod(),
        details.getDescription());
    return survived;
  }

  /** A mutant that hangs the hunt counts as killed, as it does in PIT. */
  private boolean survives(List<Mutant> planted, String programs) {
    try {
      Path folder = Files.createTempDirectory("fd4-mutant");
      for (Mutant mutant : planted) {
        Path file = folder.resolve(mutant.getDetails().getClassName().asInternalName() + ".class");
        MoreFiles.createParentDirectories(file);
        Files.write(file, mutant.getBytes());
      }
      Process hunt =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx256m",
                  "-XX:+UseSerialGC",
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  folder + File.pathSeparator + System.getProperty("java.class.path"),
                  Hunt.class.getName(),
                  programs)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        return hunt.waitFor(PATIENCE_SECONDS + Long.parseLong(programs) / 100, TimeUnit.SECONDS)
            && hunt.exitValue() == 0;
      } finally {
        hunt.destroyForcibly();
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
