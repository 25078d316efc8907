package dev.fd4.cli;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.fd4.cli.io.Console;
import dev.fd4.kl.shen.Layout;
import dev.fd4.kl.shen.Overrides;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Exercises the everyday commands once, so that the launcher can put the classes and lambdas that
 * they load into a class-data-sharing archive. It affects only how soon a command starts.
 */
public final class Training {
  private static final String FD4 =
      """
      type F = Nat -> Nat
      let twice (f : F) : F = fun x -> f (f x)
      let rec fib (n : Nat) : Nat = ifz n - 1 then n else fib (n - 1) + fib (n - 2)
      let rec count n k = ifz n then k 0 else count (n - 1) (fun x -> k (x + 1))
      let main = print "n = " (twice (fun x -> x + fib 22) (count 100000 (fun x -> x)))
      """;

  private static final String KLAMBDA =
      """
      (defun upto (N) (if (= N 0) () (cons N (upto (- N 1)))))
      (defun sum (L) (cond ((cons? L) (+ (hd L) (sum (tl L)))) (true (trap-error (hd L) (lambda E 0)))))
      (write-byte 10 (value *stoutput*))
      (set total (cn "n = " (str (/ (sum (eval-kl (cons upto (cons 100000 ())))) 7))))
      """;

  private Training() {}

  /** Runs the commands, then loads the rest of this project's classes from the jar. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Console.system().style(Console.Stream.ERR);
    for (String backend : new String[] {"auto", "jvm"}) {
      run(FD4, "run", "--backend", backend, "--lang", "fd4", "-");
      run("", "eval", "--backend", backend, "--lang", "kl", "--timeout", "60", KLAMBDA);
    }
    run("", "eval", "--lang", "simpl", "--max-memory", "1g", "(fun x -> x * x end 7)");
    run("", "eval", "--lang", "lam", "(\\x. x) True");
    run("", "eval", "1 2");
    run("1 + 2", "trace", "--backend", "cek", "--lang", "fd4", "-");
    run(FD4, "--bytecompile", "-");
    run("let x = 1", "repl");

    run("", "--help");

    String jar = System.getProperty("java.class.path");
    run("", "run", "--lang", "fd4", jar + ".absent");
    Path source = Files.writeString(Path.of(jar + ".fd4"), FD4);
    run("", "run", source.toString());
    Files.delete(source);
    shen();
    try (JarFile classes = new JarFile(jar)) {
      for (JarEntry entry : Collections.list(classes.entries())) {
        String name = entry.getName();
        if (name.startsWith("dev/fd4/")
            && !name.startsWith("dev/fd4/testkit/")
            && name.endsWith(".class")) {
          String className = name.substring(0, name.lastIndexOf('.')).replace('/', '.');
          Class.forName(className, false, Training.class.getClassLoader());
        }
      }
    }
    System.exit(0);
  }

  /** Shen's kernel may not be installed yet, so this boots one whose functions do nothing. */
  private static void shen() throws IOException {
    Path folder = Files.createTempDirectory("fd4-training");
    StringBuilder text =
        new StringBuilder(
            "(set table (address-> (absvector 1) 0 (lambda X (load X)))) (defun vector (X) X)");
    for (String name : Layout.ENTRY_POINTS) {
      text.append("(defun ").append(name).append(" (X) X)");
    }
    for (String file : Layout.S_SERIES.files()) {
      Files.writeString(folder.resolve(file), text);
    }
    Overrides.all();
    for (int boot = 0; boot < 2; boot++) {
      run(
          Map.of("XDG_CACHE_HOME", folder.toString()),
          "",
          "shen",
          "--kernel",
          folder.toString(),
          "-e",
          "1");
    }
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private static void run(String input, String... arguments) {
    run(System.getenv(), input, arguments);
  }

  private static void run(Map<String, String> variables, String input, String... arguments) {
    ByteArrayInputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    OutputStream nowhere = OutputStream.nullOutputStream();
    Cli.execute(new Console(in, nowhere, System.err, variables), arguments);
  }
}
