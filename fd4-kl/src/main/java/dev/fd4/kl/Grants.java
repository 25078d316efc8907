package dev.fd4.kl;

import dev.fd4.core.HostFunction;
import dev.fd4.core.Language;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.Storage;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.kl.interop.AllowList;
import dev.fd4.kl.interop.DataReader;
import dev.fd4.kl.interop.JavaCalls;
import dev.fd4.kl.lang.KlLanguage;
import dev.fd4.kl.library.Library;
import dev.fd4.kl.runtime.Environment;
import dev.fd4.kl.runtime.FileAccess;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a builder has granted. Those that an engine or a language holds are never changed. */
final class Grants {
  /** A host function, as it was given and as a primitive. */
  record Hosted(HostFunction function, Primitive primitive) {}

  @Nullable InputStream input;
  @Nullable Appendable output;
  @Nullable Appendable errorOutput;
  FileAccess files = FileAccess.NONE;
  AllowList classes = AllowList.EMPTY;
  boolean data;
  boolean library;
  @Nullable Mailbox inbox;
  final List<Hosted> functions = new ArrayList<>();
  final Map<String, Mailbox> addresses = new HashMap<>();

  Grants copy() {
    Grants copy = new Grants();
    copy.input = input;
    copy.output = output;
    copy.errorOutput = errorOutput;
    copy.files = files;
    copy.classes = classes;
    copy.data = data;
    copy.library = library;
    copy.inbox = inbox;
    copy.functions.addAll(functions);
    copy.addresses.putAll(addresses);
    return copy;
  }

  void install(Run run) {
    World world = World.of(run);
    world.setRules(
        new World.Rules(
            library ? new Library() : world.rules().library(), world.rules().listener(), data));
    List<Primitive> primitives =
        new ArrayList<>(new JavaCalls(classes, EngineRealm.KLAMBDA).primitives(data));
    if (data) {
      primitives.addAll(new DataReader(classes, EngineRealm.KLAMBDA).primitives());
    }
    primitives.addAll(new PostOffice(addresses).primitives());
    functions.forEach(hosted -> primitives.add(hosted.primitive()));
    primitives.forEach(primitive -> world.define(Symbol.of(primitive.name()), primitive));
    run.globals().attachment(PostOffice.Inbox.class, () -> new PostOffice.Inbox(inbox));
    Environment environment = Environment.of(run);
    environment.grant(files);
    if (input != null) {
      environment.input().connect(input, true);
    }
    if (output != null) {
      environment.output().connect(output);
    }
    if (errorOutput != null) {
      environment.errorOutput().connect(errorOutput);
    }
  }

  /** Returns which grant would define a function, for the message that says that nothing does. */
  Optional<String> advice(String name) {
    if (Library.names().contains(name)) {
      return Optional.of("; it is in the library, which the host has not turned on");
    }
    return name.startsWith("jvm.get") && !data
        ? Optional.of("; the host has not allowed scripts to read data")
        : Optional.empty();
  }

  /** Returns KLambda with these grants, whose standard output is that of each run. */
  Language language() {
    return new KlLanguage(new ForPrograms(this));
  }

  private record ForPrograms(Grants grants) implements Consumer<Run>, Storage.Portable {
    @Override
    public void accept(Run run) {
      grants.install(run);
      Environment.of(run).output().connectToRun();
    }

    @Override
    public Serializable portable() throws NotSerializableException {
      return new StoredGrants.AsLanguage(grants.stored());
    }
  }

  StoredGrants stored() throws NotSerializableException {
    String local =
        input != null || output != null || errorOutput != null
            ? "a standard stream"
            : !files.equals(FileAccess.NONE)
                ? "files"
                : inbox != null || !addresses.isEmpty() ? "a mailbox" : null;
    if (local != null) {
      throw Storage.refusal("a grant of " + local, "it means something only in this JVM");
    }
    List<Serializable> hosted = new ArrayList<>();
    for (Hosted each : functions) {
      String name = each.primitive().name();
      hosted.addAll(
          List.of(
              name, each.primitive().arity(), Storage.hosted("function " + name, each.function())));
    }
    return new StoredGrants(
        Storage.VERSION,
        library,
        data,
        classes.classes().toArray(new Class<?>[0]),
        classes.packages().toArray(new String[0]),
        hosted.toArray());
  }
}
