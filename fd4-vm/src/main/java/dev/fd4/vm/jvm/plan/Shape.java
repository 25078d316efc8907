package dev.fd4.vm.jvm.plan;

import dev.fd4.vm.register.run.Routine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rough type, for guessing which values are integers. Shapes are unified as types are, except
 * that nothing fails: a clash gives {@link Tag#MIXED}, and cycles are allowed.
 */
final class Shape {
  private static final int MAX_CODES = 6;

  enum Tag {
    UNKNOWN,
    INTEGER,
    FUNCTION,
    MIXED
  }

  private Shape parent = this;
  private Tag tag;
  private @Nullable Shape parameter;
  private @Nullable Shape result;

  /** Some of the functions that have this shape. */
  private List<Routine> codes = List.of();

  Shape(Tag tag) {
    this.tag = tag;
  }

  static Shape unknown() {
    return new Shape(Tag.UNKNOWN);
  }

  static Shape function(Shape parameter, Shape result) {
    Shape function = new Shape(Tag.FUNCTION);
    function.parameter = parameter;
    function.result = result;
    return function;
  }

  List<Routine> codes() {
    return root().codes;
  }

  /** Notes that closures of a function have this shape. */
  void add(Routine code) {
    Shape root = root();
    if (root.codes.size() < MAX_CODES) {
      root.codes = new ArrayList<>(root.codes);
      root.codes.add(code);
    }
  }

  boolean isInteger() {
    return root().tag == Tag.INTEGER;
  }

  /** Notes that the value is used as an integer, or as something that is no integer or function. */
  void usedAs(Tag use) {
    Shape root = root();
    root.tag = root.tag == Tag.UNKNOWN || root.tag == use ? use : Tag.MIXED;
  }

  void unify(Shape other) {
    Deque<Shape> pending = new ArrayDeque<>();
    pending.push(this);
    pending.push(other);
    while (!pending.isEmpty()) {
      Shape a = pending.pop().root();
      Shape b = pending.pop().root();
      if (a.tag == Tag.UNKNOWN) {
        a.parent = b;
      } else if (!a.equals(b)) {
        b.parent = a;
        for (Routine code : b.codes) {
          a.add(code);
        }
        if (b.tag != Tag.UNKNOWN && b.tag != a.tag) {
          a.tag = Tag.MIXED;
        } else if (a.parameter != null
            && b.parameter != null
            && a.result != null
            && b.result != null) {
          pending.push(a.parameter);
          pending.push(b.parameter);
          pending.push(a.result);
          pending.push(b.result);
        }
      }
    }
  }

  private Shape root() {
    Shape shape = this;
    while (!shape.parent.equals(shape)) {
      shape.parent = shape.parent.parent;
      shape = shape.parent;
    }
    return shape;
  }
}
