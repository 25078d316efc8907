package dev.fd4.cli.trace;

import com.google.gson.stream.JsonWriter;
import dev.fd4.core.Span;
import dev.fd4.core.backend.State;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One machine's run, packed for the page. Neighbouring states share most of their text, so each
 * string and each panel's list of strings is stored once and referred to by number. A state is
 *
 * <pre>[text, rule, span start, span end, length of the output, (title, list, current line)...]
 * </pre>
 */
public final class Recording implements Observer {
  private final String name;
  private final Map<String, Integer> strings = new LinkedHashMap<>();
  private final Map<List<Integer>, Integer> lists = new LinkedHashMap<>();
  private final Map<String, Shown> lastShown = new LinkedHashMap<>();
  private final List<int[]> states = new ArrayList<>();
  private final StringBuilder output = new StringBuilder();
  private @Nullable Ending ending;

  private record Shown(List<String> lines, int list) {}

  /** Starts the recording of the machine {@code name}. */
  public Recording(String name) {
    this.name = name;
  }

  @Override
  public void state(State state, String rule) {
    Span span = state.span();
    boolean marked = span.isKnown();
    IntStream.Builder row = IntStream.builder().add(string(state.text())).add(string(rule));
    row.add(marked ? span.start() : -1).add(marked ? span.end() : -1).add(output.length());
    for (State.Panel panel : state.panels()) {
      row.add(string(panel.title())).add(list(panel)).add(panel.current());
    }
    states.add(row.build().toArray());
  }

  private int string(String text) {
    return number(strings, text);
  }

  private int list(State.Panel panel) {
    // A long listing is the same object in every state, which makes this comparison immediate.
    Shown shown = lastShown.get(panel.title());
    if (shown == null || !shown.lines().equals(panel.lines())) {
      List<Integer> lines = panel.lines().stream().map(this::string).toList();
      shown = new Shown(panel.lines(), number(lists, lines));
      lastShown.put(panel.title(), shown);
    }
    return shown.list();
  }

  private static <T> int number(Map<T, Integer> table, T entry) {
    Integer known = table.putIfAbsent(entry, table.size());
    return known == null ? table.size() - 1 : known;
  }

  @Override
  public void printed(String text) {
    output.append(text);
  }

  @Override
  public void end(Ending ending) {
    this.ending = ending;
  }

  void writeTo(JsonWriter json) throws IOException {
    Ending end = Objects.requireNonNull(ending);
    json.beginObject().name("name").value(name).name("output").value(output.toString());
    json.name("ending").value(end.kind().name().toLowerCase(Locale.ROOT));
    json.name("result").value(end.text());
    json.name("strings").beginArray();
    for (String string : strings.keySet()) {
      json.value(string);
    }
    json.endArray().name("lists").beginArray();
    for (List<Integer> list : lists.keySet()) {
      write(list.stream().mapToInt(Integer::intValue).toArray(), json);
    }
    json.endArray().name("states").beginArray();
    for (int[] state : states) {
      write(state, json);
    }
    json.endArray().endObject();
  }

  private static void write(int[] numbers, JsonWriter json) throws IOException {
    json.beginArray();
    for (int number : numbers) {
      json.value(number);
    }
    json.endArray();
  }
}
