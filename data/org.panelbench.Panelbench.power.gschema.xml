<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="panelbench">
  <schema id="org.panelbench.Panelbench.power" path="/org/panelbench/Panelbench/power/">
    <key name="delays" type="a{ss}">
      <default>{}</default>
      <summary>The host's delays as typed, by the events that they run between</summary>
    </key>
    <key name="to-scale" type="b">
      <default>false</default>
      <summary>Whether the power sequence is drawn to scale</summary>
    </key>
    <key name="pwm-frequency" type="s">
      <default>''</default>
      <summary>The host's PWM frequency as typed</summary>
    </key>
    <key name="pwm-duty" type="s">
      <default>''</default>
      <summary>The host's PWM duty as typed</summary>
    </key>
    <key name="pwm-refresh" type="s">
      <default>''</default>
      <summary>The host's refresh rate as typed</summary>
    </key>
  </schema>
</schemalist>
