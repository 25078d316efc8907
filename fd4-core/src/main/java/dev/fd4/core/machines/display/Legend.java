package dev.fd4.core.machines.display;

import com.google.common.collect.MapMaker;
import dev.fd4.core.Span;
import dev.fd4.core.backend.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Gives each closure of one run a name, so that a state can refer to it and say only once what it
 * is. One that is short, and holds no other, is written out instead.
 */
public final class Legend {
  public static final String TITLE = "Closures";

  private static final int SHORT = 30;
  private static final int MAX_NESTING = 8;
  private static final int MAX_NAME = 40;

  private static final class Entry {
    String text = "";
    String definition = "";

    /** The closures that the definition names. */
    final List<Entry> parts = new ArrayList<>();
  }

  private final Map<Object, Entry> entries = new MapMaker().weakKeys().makeMap();

  /**
   * Whether only a state's line is wanted, so that its panels need no more rows than that shows.
   */
  public boolean brief;

  private final Map<String, Integer> counts = new HashMap<>();
  private final Deque<Entry> open = new ArrayDeque<>();
  private final Set<Entry> mentioned = new LinkedHashSet<>();

  /**
   * Returns what stands for a closure.
   *
   * @param function the name of its function, which may be empty
   * @param definition writes it out; that may refer to closures in turn, itself among them
   */
  public String refer(Object closure, String function, Supplier<String> definition) {
    Entry entry = entries.get(closure);
    if (entry == null) {
      if (open.size() == MAX_NESTING) {
        return "…";
      }
      entry =
          define(
              closure,
              function.isEmpty() || function.length() > MAX_NAME ? "c" : function,
              definition);
    }
    if (!entry.definition.isEmpty()) {
      Collection<Entry> users = open.isEmpty() ? mentioned : open.element().parts;
      users.add(entry);
    }
    return entry.text;
  }

  private Entry define(Object closure, String stem, Supplier<String> definition) {
    Entry entry = new Entry();
    int number = counts.merge(stem, 1, Integer::sum);
    entry.text = stem + subscript(number);
    entry.definition = entry.text;
    entries.put(closure, entry);
    open.push(entry);
    String text = definition.get();
    open.pop();
    boolean inline = text.length() <= SHORT && entry.parts.isEmpty() && stem.equals("c");
    counts.merge(stem, inline ? -1 : 0, Integer::sum);
    entry.definition = inline ? "" : entry.text + " = " + text;
    entry.text = inline ? text : entry.text;
    return entry;
  }

  private static String subscript(int number) {
    StringBuilder digits = new StringBuilder();
    Integer.toString(number).chars().forEach(digit -> digits.append((char) (digit - '0' + '₀')));
    return digits.toString();
  }

  /**
   * Returns a state, with a last panel that defines the closures named since the state before, if
   * any were.
   */
  public State state(String text, List<State.Panel> panels, Span span) {
    if (mentioned.isEmpty()) {
      return new State(text, panels, span);
    }
    List<Entry> shown = new ArrayList<>(mentioned);
    for (int i = 0; i < shown.size() && shown.size() < 2 * Line.ROWS; i++) {
      for (Entry part : shown.get(i).parts) {
        if (mentioned.add(part)) {
          shown.add(part);
        }
      }
    }
    mentioned.clear();
    List<String> definitions = new ArrayList<>();
    shown.forEach(entry -> definitions.add(entry.definition));
    List<State.Panel> all = new ArrayList<>(panels);
    all.add(new State.Panel(TITLE, definitions, -1));
    return new State(text, all, span);
  }
}
