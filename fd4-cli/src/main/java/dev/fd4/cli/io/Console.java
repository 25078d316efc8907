package dev.fd4.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a command has of its process: the standard streams and the environment. Standard output is
 * flushed before each read and each error, so that the three streams stay in order.
 */
public class Console {
  /** A standard stream. */
  public enum Stream {
    IN(0),
    OUT(1),
    ERR(2);

    private final int descriptor;

    Stream(int descriptor) {
      this.descriptor = descriptor;
    }
  }

  private final Output out;
  private final InputStream in;
  private final PrintStream err;
  private final Map<String, String> environment;

  /** Makes a console none of whose streams is a terminal. */
  public Console(
      InputStream in, OutputStream out, OutputStream err, Map<String, String> environment) {
    this.out = new Output(out);
    this.in = new Input(in);
    this.err = new PrintStream(new Errors(err), true, UTF_8);
    this.environment = environment;
  }

  /** Returns the console of this process. */
  public static Console system() {
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getenv()) {
      @Override
      public boolean isTerminal(Stream stream) {
        try {
          Path link = Path.of("/proc/self/fd/" + stream.descriptor);
          String device = Files.readSymbolicLink(link).toString();
          return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
          return hasJavaTerminal();
        }
      }
    };
  }

  /** Without {@code /proc}, Java tells only whether input and output are both the terminal. */
  private static boolean hasJavaTerminal() {
    return Optional.ofNullable(System.console())
        .filter(
            console -> {
              try {
                return (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
              } catch (ReflectiveOperationException e) {
                return true; // Before Java 22 there is a console only on a terminal.
              }
            })
        .isPresent();
  }

  public InputStream in() {
    return in;
  }

  public Output out() {
    return out;
  }

  public PrintStream err() {
    return err;
  }

  /** Returns an environment variable, or null if it is unset or empty. */
  public @Nullable String variable(String name) {
    String value = environment.get(name);
    return value == null || value.isEmpty() ? null : value;
  }

  public boolean isTerminal(Stream stream) {
    return false;
  }

  /** Returns how text for {@code stream} is to be marked up. */
  public Style style(Stream stream) {
    boolean wanted = variable("NO_COLOR") == null && !"dumb".equals(variable("TERM"));
    return wanted && isTerminal(stream) ? Style.COLOUR : Style.PLAIN;
  }

  /** Tells the user of a failure, and returns the exit code that it calls for. */
  public ExitCode report(Throwable failure) {
    return report(failure, "fd4");
  }

  /** Reports a failure under the name {@code origin}, unless it has a position of its own. */
  public ExitCode report(Throwable failure, String origin) {
    Diagnosis diagnosis = Diagnosis.of(failure, origin);
    err.print(diagnosis.render(style(Stream.ERR)) + "\n");
    return diagnosis.code();
  }

  private final class Input extends FilterInputStream {
    Input(InputStream source) {
      super(source);
    }

    @Override
    public int read() throws IOException {
      out.flush();
      return super.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      out.flush();
      return super.read(bytes, offset, length);
    }

    @Override
    public void close() {}
  }

  private final class Errors extends OutputStream {
    private final OutputStream sink;

    Errors(OutputStream sink) {
      this.sink = sink;
    }

    @Override
    public void write(int b) throws IOException {
      out.drain();
      sink.write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.drain();
      sink.write(bytes, offset, length);
    }
  }
}
