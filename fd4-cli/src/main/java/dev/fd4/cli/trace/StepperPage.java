package dev.fd4.cli.trace;

import com.google.gson.stream.JsonWriter;
import dev.fd4.cli.io.Resources;
import dev.fd4.core.Source;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * The self-contained page of {@code fd4 trace --html}. A program's text enters it only as JSON in
 * which every {@code <} is escaped, and the script shows it only as text nodes.
 */
public final class StepperPage {
  private StepperPage() {}

  public static String html(Source source, List<Recording> recordings) {
    // The data goes in last, so that a marker in the program's own text is left alone.
    return Resources.text("stepper/page.html")
        .replace("/*STYLE*/", Resources.text("stepper/style.css"))
        .replace(
            "/*SCRIPT*/",
            Resources.text("stepper/rules.js")
                + Resources.text("stepper/closures.js")
                + Resources.text("stepper/stepper.js"))
        .replace("/*DATA*/", data(source, recordings));
  }

  private static String data(Source source, List<Recording> recordings) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setHtmlSafe(true);
      json.beginObject().name("file").value(source.name()).name("source").value(source.text());
      json.name("machines").beginArray();
      for (Recording recording : recordings) {
        recording.writeTo(json);
      }
      json.endArray().endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
