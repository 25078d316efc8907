/** Term, values, limits, type inference, the FD4 front end and the term-level machines. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.fd4.core {
  requires java.scripting;
  requires static jdk.management;
  requires com.google.common;
  requires static org.jspecify;

  exports dev.fd4.core;
  exports dev.fd4.core.backend;
  exports dev.fd4.core.term;
  exports dev.fd4.core.types;
  exports dev.fd4.core.fd4 to
      dev.fd4.vm,
      dev.fd4.kl,
      dev.fd4.secd,
      dev.fd4.simpl,
      dev.fd4.testkit;
  exports dev.fd4.core.host to
      dev.fd4.vm,
      dev.fd4.kl,
      dev.fd4.secd,
      dev.fd4.simpl,
      dev.fd4.testkit;
  exports dev.fd4.core.optimizer to
      dev.fd4.vm;
  exports dev.fd4.core.script to
      dev.fd4.vm,
      dev.fd4.kl,
      dev.fd4.simpl;
  exports dev.fd4.core.runtime to
      dev.fd4.vm,
      dev.fd4.kl,
      dev.fd4.secd,
      dev.fd4.simpl,
      dev.fd4.testkit;
  exports dev.fd4.core.text to
      dev.fd4.vm,
      dev.fd4.kl,
      dev.fd4.secd,
      dev.fd4.simpl,
      dev.fd4.testkit;
  exports dev.fd4.core.walk to
      dev.fd4.vm,
      dev.fd4.kl,
      dev.fd4.secd,
      dev.fd4.simpl,
      dev.fd4.testkit;
  exports dev.fd4.core.typed to
      dev.fd4.vm,
      dev.fd4.kl,
      dev.fd4.secd,
      dev.fd4.simpl,
      dev.fd4.testkit;
  exports dev.fd4.core.machines to
      dev.fd4.kl;
  exports dev.fd4.core.machines.display to
      dev.fd4.vm,
      dev.fd4.secd,
      dev.fd4.simpl;
  exports dev.fd4.core.machines.stepping to
      dev.fd4.vm,
      dev.fd4.secd,
      dev.fd4.simpl;
  exports dev.fd4.core.syntax to
      dev.fd4.vm,
      dev.fd4.kl,
      dev.fd4.secd,
      dev.fd4.simpl,
      dev.fd4.testkit;
  exports dev.fd4.core.values to
      dev.fd4.vm,
      dev.fd4.kl,
      dev.fd4.secd,
      dev.fd4.simpl,
      dev.fd4.testkit;

  uses dev.fd4.core.Language;
  uses dev.fd4.core.backend.Backend;
  uses dev.fd4.core.backend.BytecodeFormat;

  provides dev.fd4.core.backend.Backend with
      dev.fd4.core.machines.Reference,
      dev.fd4.core.machines.SmallStep,
      dev.fd4.core.machines.Ck,
      dev.fd4.core.machines.Cek;
  provides dev.fd4.core.Language with
      dev.fd4.core.fd4.Fd4Language;
}
