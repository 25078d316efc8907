package dev.fd4.core.runtime;

import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Symbol;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What stands behind one {@link Globals}: all the state of a guest that outlasts a run. It may
 * start from an {@link Image}, which it shares with others and never changes; what it defines and
 * what it writes into the image's vectors is kept here. Not thread-safe.
 */
public final class World implements Reach.Selective {
  /**
   * What a host has decided for a world and for all its heirs.
   *
   * @param library gives the function that a name means while nothing defines it
   * @param listener is told of each definition
   * @param readsData whether guests see Java's collections, enums, decimals and dates as data
   */
  public record Rules(
      Function<Symbol, @Nullable Object> library,
      BiConsumer<World, Symbol> listener,
      boolean readsData) {
    static final Rules NONE = new Rules(name -> null, (world, name) -> {}, false);
  }

  private final Globals globals;
  private Image image = Image.EMPTY;
  private Rules rules = Rules.NONE;
  private LayeredMap<Symbol, Object> functions = new LayeredMap<>(Map.of());
  private @Nullable Map<Class<?>, Object> attachments;

  /**
   * The attachment that was last asked for, as each use of a global value asks for the same one.
   */
  private @Nullable Object lastAttachment;

  private @Nullable BiConsumer<Symbol, Object> observer;
  private @Nullable Generation generation;
  private @Nullable Object epoch;
  private @Nullable VectorWrites writes;

  /** The border at which Java meets this world's values. It belongs to a higher layer. */
  public @Nullable Object realm;

  /** The reads of the host's data so far, by which they pace their checks of the limits. */
  public int reads;

  /**
   * Whether a fault in a compiler is to be thrown, for a test to see, rather than worked around.
   */
  public boolean strict;

  private @Nullable Holdings holdings;
  private int calls;

  public World(Globals globals) {
    this.globals = globals;
  }

  public static World of(Globals globals) {
    return globals.attachment(
        World.class,
        () -> {
          throw new AssertionError("a world is its own attachment");
        });
  }

  public static World of(Run run) {
    return of(run.globals());
  }

  /** Makes this world an heir of {@code image}, in place of what it has defined and written. */
  void inherit(Image image, @Nullable Generation linkedAs) {
    this.image = image;
    rules = image.rules;
    functions = new LayeredMap<>(image.functions);
    generation = linkedAs;
    epoch = null;
    writes = null;
  }

  /**
   * Freezes the state as it is now. This world goes on, as an heir of the image like any other.
   *
   * @throws IllegalStateException if something keeps state here that cannot be shared
   */
  public Image snapshot() {
    Map<Class<?>, Supplier<?>> frozen = new HashMap<>(image.attachments);
    boolean sharable = observer == null;
    for (Map.Entry<Class<?>, Object> attached : attachments().entrySet()) {
      if (attached.getValue() instanceof Heritable heritable) {
        frozen.put(attached.getKey(), heritable.freeze());
      } else {
        sharable = false;
      }
    }
    if (!sharable) {
      throw new IllegalStateException(
          "this back end links its code to one engine's globals, so a snapshot cannot share it");
    }
    Image next =
        new Image(
            rules,
            functions.freeze(),
            frozen,
            writes == null ? image.vectors : writes.freeze(),
            generation(),
            image);
    inherit(next, null);
    return next;
  }

  /** Lets go of everything but the writes to shared vectors, which values may still show. */
  public void clear() {
    writes = writes != null ? writes : new VectorWrites(image.vectors);
    image = Image.EMPTY;
    rules = Rules.NONE;
    functions = new LayeredMap<>(Map.of());
    attachments = null;
    lastAttachment = null;
    observer = null;
    generation = null;
    holdings = null;
  }

  @Override
  public void reach(Reach reach) {
    if (equals(reach.world())) {
      reach.add(functions);
      reach.addAll(attachments);
      reach.add(generation);
      reach.add(writes);
    }
  }

  Holdings holdings() {
    if (holdings == null) {
      holdings = new Holdings();
    }
    return holdings;
  }

  /** Makes this world's memory count together with that of others, as in one session. */
  public void share(Holdings shared) {
    holdings = shared;
  }

  boolean isCrowded() {
    return holdings != null && holdings.crowded;
  }

  /**
   * Counts a call from Java. Many that are each too short to look at the heap may still fill it.
   */
  void countCall() {
    calls++;
  }

  boolean isDueForHeapCheck() {
    return calls % 16 == 0 || isCrowded();
  }

  public Rules rules() {
    return rules;
  }

  public void setRules(Rules rules) {
    this.rules = rules;
  }

  /** Returns what has been defined under that name, which may be a {@link Deferred} stand-in. */
  public @Nullable Object definition(Symbol name) {
    return functions.get(name);
  }

  /** Returns the function that a call of that name reaches, if there is one. */
  public @Nullable Object function(Symbol name) {
    return Deferred.resolved(origin(name));
  }

  /**
   * Returns the same, but a stand-in as it is, so that the result changes only by a redefinition.
   */
  public @Nullable Object origin(Symbol name) {
    Object definition = functions.get(name);
    return definition != null ? definition : rules.library().apply(name);
  }

  public Set<Symbol> names() {
    return functions.keys();
  }

  public void define(Symbol name, Object function) {
    functions.put(name, function);
    for (Generation ancestor : image.generations()) {
      ancestor.diverge(name);
    }
    announce(name, function);
    rules.listener().accept(this, name);
  }

  /** Returns what puts the functions back as they are now. */
  public Runnable checkpoint() {
    Map<Symbol, @Nullable Object> mark = functions.mark();
    return () ->
        functions
            .since(mark)
            .forEach(
                (name, old) -> {
                  if (old != null) {
                    define(name, old);
                  } else {
                    functions.remove(name);
                    generation().relink(name);
                  }
                });
  }

  /**
   * Returns whether this world, or the image that it comes from, has an attachment of that class.
   */
  public boolean has(Class<?> type) {
    return image.has(type) || used(type) != null;
  }

  /** Tells the code that may have linked to the stand-in of that name that it has been compiled. */
  void relink(Symbol name) {
    for (Generation ancestor : image.generations()) {
      ancestor.relink(name);
    }
    Object function = function(name);
    if (function != null) {
      announce(name, function);
    }
  }

  private void announce(Symbol name, Object function) {
    if (generation != null) {
      generation.relink(name);
    }
    if (observer != null) {
      observer.accept(name, function);
    }
  }

  public void observe(BiConsumer<Symbol, Object> observer) {
    this.observer = this.observer == null ? observer : this.observer.andThen(observer);
  }

  /** Returns what code that is compiled now links its globals to. */
  public Generation generation() {
    if (generation == null) {
      generation = new Generation(this, globals);
    }
    return generation;
  }

  /** Returns the attachment of that class: its own, its copy of the image's, or else a new one. */
  public <T> T attachment(Class<T> type, Supplier<? extends T> initial) {
    Object last = lastAttachment;
    if (last != null && last.getClass() == type) {
      return type.cast(last);
    }
    Object attachment = attachments().get(type);
    if (attachment == null) {
      attachment = image.attachments.getOrDefault(type, initial).get();
      attachments().put(type, attachment);
    }

    lastAttachment = attachment;
    return type.cast(attachment);
  }

  /** Returns the attachment of that class only if this world has already used it. */
  public <T> @Nullable T used(Class<T> type) {
    return attachments == null ? null : type.cast(attachments.get(type));
  }

  private Map<Class<?>, Object> attachments() {
    if (attachments == null) {
      attachments = new HashMap<>(4);
    }
    return attachments;
  }

  /** Returns the mark of the vectors that this world may change in place. A snapshot renews it. */
  public Object epoch() {
    if (epoch == null) {
      epoch = new Object();
    }
    return epoch;
  }

  /** Reads a slot of a vector that some world has written to without owning it. */
  public Object read(Object[] slots, int index) {
    return writes != null
        ? writes.read(slots, index)
        : VectorWrites.read(image.vectors, slots, index);
  }

  /** Writes a slot of a vector that this world does not own, for itself alone. */
  public void write(Run run, Object[] slots, int index, Object value) {
    if (writes == null) {
      writes = new VectorWrites(image.vectors);
    }
    writes.write(run, slots, index, value);
  }
}
