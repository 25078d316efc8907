/** The simPL front end and the SVML machine. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.fd4.simpl {
  requires transitive dev.fd4.core;
  requires java.scripting;
  requires static org.jspecify;

  exports dev.fd4.simpl;
  exports dev.fd4.simpl.lang to
      dev.fd4.testkit;

  // The limit on retained memory measures these by reflection.
  opens dev.fd4.simpl.svml to
      dev.fd4.core;

  provides dev.fd4.core.backend.Backend with
      dev.fd4.simpl.svml.Svml;
  provides dev.fd4.core.Language with
      dev.fd4.simpl.lang.SimplLanguage;
  provides dev.fd4.core.backend.BytecodeFormat with
      dev.fd4.simpl.svml.SvmFormat;
  provides javax.script.ScriptEngineFactory with
      dev.fd4.simpl.script.SimplScriptEngineFactory;
}
