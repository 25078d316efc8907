package dev.fd4.core.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The variables in scope during a pass: a stack of binders, searched by name in constant time.
 *
 * @param <T> what the pass knows of a variable
 */
public final class Bindings<T> {
  private record Binding<T>(String name, T value, @Nullable Binding<T> shadowed) {}

  private final Map<String, Binding<T>> innermost = new HashMap<>();
  private final List<Binding<T>> stack = new ArrayList<>();

  public void push(String name, T value) {
    Binding<T> binding = new Binding<>(name, value, innermost.get(name));
    innermost.put(name, binding);
    stack.add(binding);
  }

  /** Leaves the scope of the last {@code count} binders. */
  public void pop(int count) {
    for (int i = 0; i < count; i++) {
      Binding<T> binding = stack.remove(stack.size() - 1);
      if (binding.shadowed() == null) {
        innermost.remove(binding.name());
      } else {
        innermost.put(binding.name(), binding.shadowed());
      }
    }
  }

  public @Nullable T get(String name) {
    Binding<T> binding = innermost.get(name);
    return binding == null ? null : binding.value();
  }

  /** Returns the number of binders, shadowed ones included. */
  public int size() {
    return stack.size();
  }

  public Set<String> names() {
    return innermost.keySet();
  }
}
