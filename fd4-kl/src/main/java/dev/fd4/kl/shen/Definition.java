package dev.fd4.kl.shen;

import dev.fd4.core.Source;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.term.Symbol;
import dev.fd4.kl.lang.Form;
import dev.fd4.kl.lang.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code defun} that has been found in a file but not yet read.
 *
 * @param name the function's name
 * @param hasParameters whether it takes any argument
 * @param source the file
 * @param start the offset of its opening parenthesis
 * @param end the offset after its closing one
 */
record Definition(Symbol name, boolean hasParameters, Source source, int start, int end)
    implements Reach.Selective {
  private static final String OPENING = "(defun ";

  /** The definitions of a file, and its other forms. */
  record Contents(List<Definition> definitions, List<Object> forms) {}

  /** Finds the definitions in a source, several times faster than reading them. */
  static Contents scan(Source source) {
    Contents contents = new Contents(new ArrayList<>(), new ArrayList<>());
    for (Reader reader = new Reader(source, false); reader.hasNext(); ) {
      int start = reader.offset();
      Definition definition = at(reader, source, start);
      if (definition != null) {
        contents.definitions.add(definition);
      } else {
        reader.seek(start);
        contents.forms.add(reader.next());
      }
    }
    return contents;
  }

  private static @Nullable Definition at(Reader reader, Source source, int start) {
    if (!source.text().startsWith(OPENING, start)) {
      return null;
    }
    reader.skip();
    int end = reader.offset();
    reader.seek(start + OPENING.length());
    if (!(reader.next() instanceof Symbol name && reader.next() instanceof Form parameters)) {
      return null;
    }
    reader.seek(end);
    return new Definition(name, parameters.size() > 0, source, start, end);
  }

  /** Reads the definition. It gets no positions, which would mean nothing to a Shen programmer. */
  Form form() {
    Reader reader = new Reader(source, false);
    reader.seek(start);
    return (Form) reader.next();
  }

  /** The kernel's text is the host's. */
  @Override
  public void reach(Reach reach) {}

  String text() {
    return source.text().substring(start, end);
  }
}
