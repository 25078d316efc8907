package dev.fd4.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.Style;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.core.LimitExceededException;
import java.io.IOError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/**
 * Entries typed at a terminal, with editing, history and completion. Between two entries, Ctrl-C
 * interrupts the thread that made this.
 */
final class TerminalEntries implements Entries {
  /** JLine logs stack traces, as when history cannot be saved. A logger stays off while held. */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  private static final long POLL_MILLIS = 50;

  private final Console console;
  private final Terminal terminal;
  private final EntryEditing editing = new EntryEditing();

  /** Held by whoever reads keys. A program's read may outlive the program, after Ctrl-C. */
  private final Lock keyboard = new ReentrantLock(true);

  private @Nullable LineReader reader;

  TerminalEntries(Console console) {
    JLINE_LOG.setLevel(Level.OFF);
    this.console = console;
    try {
      terminal =
          TerminalBuilder.builder()
              .system(true)
              .encoding(UTF_8)
              .stdinEncoding(UTF_8)
              .stdoutEncoding(UTF_8)
              .graphemeCluster(false)
              .dumb(true)
              .build();
    } catch (IOException e) {
      throw new UsageException("cannot use the terminal: " + e.getMessage());
    }
    Thread evaluator = Thread.currentThread();
    terminal.handle(Terminal.Signal.INT, signal -> evaluator.interrupt());
  }

  @Override
  public @Nullable String next(Evaluator evaluator) {
    if (reader == null) {
      reader = newReader(evaluator.name());
    }
    editing.use(evaluator);
    keyboard.lock();
    try {
      String prompt = evaluator.prompt();
      reader.setVariable(
          LineReader.SECONDARY_PROMPT_PATTERN, " ".repeat(prompt.length() - 2) + "| ");
      return reader.readLine(console.style(Console.Stream.OUT).accent(prompt));
    } catch (UserInterruptException | LimitExceededException e) {
      Thread.interrupted();
      return "";
    } catch (EndOfFileException | IOError e) {
      return null;
    } finally {
      keyboard.unlock();
    }
  }

  private LineReader newReader(String language) {
    String home = console.variable("HOME");
    String folder = (home == null ? System.getProperty("user.home") : home) + "/.fd4/";
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(editing)
            .completer(editing)
            .variable(LineReader.HISTORY_FILE, UserFiles.path(folder + language + ".history"))
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false);
    if (console.style(Console.Stream.OUT) == Style.PLAIN) {
      builder
          .variable(LineReader.COMPLETION_STYLE_STARTING, "default")
          .variable(LineReader.COMPLETION_STYLE_LIST_STARTING, "default")
          .variable(LineReader.COMPLETION_STYLE_LIST_BACKGROUND, "default");
    }
    return builder.build();
  }

  @Override
  public boolean isTyped() {
    return true;
  }

  @Override
  public InputStream programInput() {
    return new ProgramInput();
  }

  @Override
  public void close() {
    try {
      terminal.close();
    } catch (IOException e) {
      throw new UsageException("cannot restore the terminal: " + e.getMessage());
    }
  }

  /** The keys typed while no entry is being edited, as UTF-8. */
  private final class ProgramInput extends InputStream {
    private ByteBuffer pending = ByteBuffer.allocate(0);

    @Override
    public int read() throws IOException {
      if (!pending.hasRemaining()) {
        int key = key();
        if (key < 0) {
          return -1;
        }
        String rest = Character.isHighSurrogate((char) key) ? String.valueOf((char) key()) : "";
        pending = UTF_8.encode((char) key + rest);
      }
      return pending.get() & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      return super.read(bytes, offset, Math.min(length, 1));
    }

    private int key() throws IOException {
      int key = NonBlockingReader.READ_EXPIRED;
      while (key == NonBlockingReader.READ_EXPIRED) {
        keyboard.lock();
        try {
          key = terminal.reader().read(POLL_MILLIS);
        } finally {
          keyboard.unlock();
        }
      }
      return key;
    }
  }
}
