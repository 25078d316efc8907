/** The Fd4 entry point, the Macchina, the register machine and the JVM bytecode back end. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.fd4.vm {
  requires transitive dev.fd4.core;
  requires java.scripting;
  requires org.objectweb.asm;
  requires org.objectweb.asm.util;
  requires static org.jspecify;

  exports dev.fd4;
  exports dev.fd4.vm to
      dev.fd4.kl,
      dev.fd4.testkit;

  // The limit on retained memory measures these by reflection.
  opens dev.fd4.vm.register.code to
      dev.fd4.core;
  opens dev.fd4.vm.register.run to
      dev.fd4.core;
  opens dev.fd4.vm.register.compile to
      dev.fd4.core;
  opens dev.fd4.vm.macchina to
      dev.fd4.core;

  provides dev.fd4.core.backend.Backend with
      dev.fd4.vm.macchina.Macchina,
      dev.fd4.vm.RegisterMachine,
      dev.fd4.vm.JvmBackend,
      dev.fd4.vm.AutoBackend;
  provides dev.fd4.core.backend.BytecodeFormat with
      dev.fd4.vm.macchina.BcFormat;
  provides javax.script.ScriptEngineFactory with
      dev.fd4.vm.script.Fd4ScriptEngineFactory;
}
