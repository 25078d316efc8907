package dev.fd4.core.optimizer;

import dev.fd4.core.GuestFrame;
import dev.fd4.core.Span;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The frames that inlining has removed, so that stack traces still show them. Each inlined node
 * that can fail or wait gets a span object of its own, which is its key here.
 */
public final class InlinedFrames {
  /** What a trace calls a function without a name. */
  public static final String ANONYMOUS = "<anonymous>";

  /**
   * An inlined call.
   *
   * @param caller where its result is awaited; null if it took the place of the real frame
   */
  record Frame(String function, @Nullable Span caller) {}

  private record Site(Frame frame, boolean tail) {}

  private final IdentityHashMap<Span, Site> sites = new IdentityHashMap<>(2);

  /** Returns the span for a node of the output. */
  Span at(Span span, Context context) {
    if (context.frame() == null) {
      return span;
    }
    Span own = new Span(span.source(), span.start(), span.end());
    sites.put(own, new Site(context.frame(), context.tail()));
    return own;
  }

  /** Returns the frame of a function that is inlined at a call. */
  Frame enter(String function, Span call, Context context) {
    if (!context.tail()) {
      return new Frame(function, at(call, context));
    }
    return new Frame(function, context.frame() == null ? null : context.frame().caller());
  }

  /**
   * Adds to a trace, innermost first, the frames that a real one stands for. Returns whether any is
   * of an inlined call.
   */
  public boolean expand(String function, Span span, List<GuestFrame> trace) {
    boolean inlined = false;
    Span at = span;
    while (at != null) {
      Site site = sites.get(at);
      // A function that waits in its own tail position has left by a tail call.
      if (at.isKnown() && (site == null || !site.tail() || trace.isEmpty())) {
        String name = site == null ? function : site.frame().function();
        trace.add(new GuestFrame(name.isEmpty() ? ANONYMOUS : name, at));
        inlined |= site != null;
      }
      at = site == null ? null : site.frame().caller();
    }
    return inlined;
  }
}
