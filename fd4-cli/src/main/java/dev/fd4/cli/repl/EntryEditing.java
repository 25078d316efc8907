package dev.fd4.cli.repl;

import dev.fd4.core.backend.Backend;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jspecify.annotations.Nullable;

/** Tells the line editor when an entry goes on, and what Tab may complete. */
final class EntryEditing implements Parser, Completer {
  private @Nullable Evaluator evaluator;

  /** Sets the evaluator of the next entry. */
  void use(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  private Evaluator evaluator() {
    return Objects.requireNonNull(evaluator);
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    // An empty line submits an entry as it is, so that there is always a way to see its error.
    if (context == ParseContext.ACCEPT_LINE
        && !line.endsWith("\n")
        && Directive.isUnfinished(line, evaluator())) {
      throw new EOFError(-1, -1, "the entry goes on");
    }
    int start = cursor;
    while (start > 0 && continuesWord(line, start - 1)) {
      start--;
    }
    return new Word(line, start, cursor);
  }

  private boolean continuesWord(String line, int index) {
    char c = line.charAt(index);
    if (c == ':' && index == 0) {
      return true;
    }
    return Directive.of(line) == Directive.LOAD ? c != ' ' : evaluator().isNamePart(c);
  }

  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    Directive directive = Directive.of(line.line());
    if (line.word().startsWith(":")) {
      for (Directive each : Directive.values()) {
        candidates.add(new Candidate(each.word()));
      }
    } else if (directive == Directive.LOAD) {
      addFiles(line.word().substring(0, line.word().lastIndexOf('/') + 1), candidates);
    } else if (directive == Directive.BACKEND) {
      Backend.all().forEach(backend -> candidates.add(new Candidate(backend.name())));
    } else {
      evaluator().names().forEach(name -> candidates.add(new Candidate(name)));
    }
  }

  private static void addFiles(String folder, List<Candidate> candidates) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(folder))) {
      for (Path file : files) {
        boolean isFolder = Files.isDirectory(file);
        String name = file.getFileName() + (isFolder ? "/" : "");
        candidates.add(new Candidate(folder + name, name, null, null, null, null, !isFolder));
      }
    } catch (IOException | InvalidPathException e) {
      candidates.clear(); // A folder that cannot be listed offers nothing.
    }
  }

  /** The word that ends at the cursor. */
  private record Word(String line, int start, int cursor) implements CompletingParsedLine {
    @Override
    public String word() {
      return line.substring(start, cursor);
    }

    @Override
    public int wordCursor() {
      return cursor - start;
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word());
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return wordCursor();
    }

    @Override
    public int rawWordLength() {
      return wordCursor();
    }
  }
}
