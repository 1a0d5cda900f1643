<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="panelbench">
  <schema id="org.panelbench.Panelbench.patterns" path="/org/panelbench/Panelbench/patterns/">
    <key name="monitor" type="s">
      <default>''</default>
      <summary>The connector of the monitor that patterns go to</summary>
    </key>
    <key name="flashing-accepted" type="b">
      <default>false</default>
      <summary>Whether the warning about flashing patterns has been accepted</summary>
    </key>
  </schema>
</schemalist>
