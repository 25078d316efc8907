package dev.fd4.core.runtime;

import dev.fd4.core.backend.Globals;
import dev.fd4.core.term.Symbol;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The frozen state of a {@link World}. Immutable and thread-safe. */
public final class Image {
  static final Image EMPTY = new Image();

  final World.Rules rules;
  final Map<Symbol, Object> functions;
  final Map<Class<?>, Supplier<?>> attachments;
  final Map<Object[], Object[][]> vectors;

  /** Those whose code heirs may run, the latest first. It is the code that keeps each one alive. */
  private final List<WeakReference<Generation>> generations = new ArrayList<>();

  private final @Nullable Generation latest;

  private Image() {
    rules = World.Rules.NONE;
    functions = Map.of();
    attachments = Map.of();
    vectors = Map.of();
    latest = null;
  }

  Image(
      World.Rules rules,
      Map<Symbol, Object> functions,
      Map<Class<?>, Supplier<?>> attachments,
      Map<Object[], Object[][]> vectors,
      Generation latest,
      Image parent) {
    this.rules = rules;
    this.functions = functions;
    this.attachments = attachments;
    this.vectors = vectors;
    this.latest = latest;
    generations.add(new WeakReference<>(latest));
    for (Generation older : parent.generations()) {
      generations.add(new WeakReference<>(older));
    }
    Globals view = new Globals();
    World.of(view).inherit(this, latest);
    latest.freeze(World.of(view), view);
  }

  /** Returns the globals of a new heir, in constant time. */
  public Globals newHeir() {
    Globals globals = new Globals();
    World.of(globals).inherit(this, null);
    return globals;
  }

  /** Returns globals that must not be changed. Any heir may run the code that is linked to them. */
  public Globals view() {
    return Objects.requireNonNull(latest).globals();
  }

  /** Returns whether the world had an attachment of that class. */
  public boolean has(Class<?> attachment) {
    return attachments.containsKey(attachment);
  }

  List<Generation> generations() {
    if (generations.isEmpty()) {
      return List.of();
    }
    List<Generation> alive = new ArrayList<>(generations.size());
    for (WeakReference<Generation> reference : generations) {
      Generation generation = reference.get();
      if (generation != null) {
        alive.add(generation);
      }
    }
    return alive;
  }
}
