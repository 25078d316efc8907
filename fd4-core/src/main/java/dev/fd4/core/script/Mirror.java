package dev.fd4.core.script;

import dev.fd4.core.Value;
import dev.fd4.core.host.Realm;
import dev.fd4.core.runtime.Meter;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import org.jspecify.annotations.Nullable;

/** Keeps the variables of a workspace and the attributes of a context the same. */
final class Mirror {
  private final Workspace workspace;

  /** The attributes as they were when the two last agreed. */
  private final Map<String, @Nullable Object> attributes = new HashMap<>();

  /** And the variables. */
  private Map<String, Value> variables = Map.of();

  /** Why each attribute that has no guest form is not a variable. */
  private final Map<String, String> refusals = new HashMap<>();

  Mirror(Workspace workspace) {
    this.workspace = workspace;
  }

  Workspace workspace() {
    return workspace;
  }

  /** Shows the workspace what the host has changed. */
  void load(ScriptContext context) {
    Map<String, @Nullable Object> visible = visible(context);
    for (String name : List.copyOf(attributes.keySet())) {
      if (!visible.containsKey(name)) {
        attributes.remove(name);
        refusals.remove(name);
        workspace.unbind(name);
      }
    }
    visible.forEach(this::update);
    variables = workspace.variables();
    workspace.connect(context);
  }

  private static Map<String, @Nullable Object> visible(ScriptContext context) {
    Map<String, @Nullable Object> visible = new HashMap<>();
    for (int scope : context.getScopes().stream().sorted().toList()) {
      Bindings bindings = context.getBindings(scope);
      if (bindings != null) {
        bindings.forEach(visible::putIfAbsent);
      }
    }
    visible.remove(States.KEY);
    return visible;
  }

  private void update(String name, @Nullable Object attribute) {
    // The same list may have other elements by now.
    boolean same =
        attributes.get(name) == attribute
            && !(attribute instanceof Collection || attribute instanceof Object[]);
    if (same && attributes.containsKey(name)) {
      return;
    }
    attributes.put(name, attribute);
    refusals.remove(name);
    try {
      workspace.bind(
          name,
          name.equals(ScriptEngine.ARGV) && attribute instanceof Object[] all
              ? Arrays.asList(all)
              : attribute);
    } catch (IllegalArgumentException e) {
      // Contexts are shared between languages, so this is an error only if a script uses the name.
      workspace.unbind(name);
      refusals.put(name, String.valueOf(e.getMessage()));
    }
  }

  /** Shows the host what scripts have changed since {@link #load}. */
  void store(ScriptContext context) {
    Map<String, Value> before = variables;
    variables = workspace.variables();
    IdentityHashMap<Object, Object> converted = new IdentityHashMap<>();
    Meter meter = Meter.current();
    variables.forEach(
        (name, value) -> {
          meter.tick();
          // A script must not choose its own limits or grants.
          if (!name.isEmpty()
              && !name.startsWith(Engine.SETTINGS)
              && !isSame(value, before.get(name))) {
            Object attribute =
                converted.computeIfAbsent(Realm.unwrap(value), unused -> value.toJava());
            context.setAttribute(name, attribute, ScriptContext.ENGINE_SCOPE);
            attributes.put(name, attribute);
            refusals.remove(name);
          }
        });
  }

  /**
   * Comparing two long strings takes long, so a string that has been replaced counts as changed.
   */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(Value value, @Nullable Value before) {
    return before != null && Realm.unwrap(value) == Realm.unwrap(before);
  }

  /** Returns why the attribute of that name is not a variable, if that is so. */
  Optional<String> refusal(String name) {
    return Optional.ofNullable(refusals.get(name));
  }
}
