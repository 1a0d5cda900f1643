<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="panelbench">
  <schema id="org.panelbench.Panelbench.color" path="/org/panelbench/Panelbench/color/">
    <key name="diagram" type="s">
      <choices>
        <choice value="xy"/>
        <choice value="uv"/>
      </choices>
      <default>'xy'</default>
      <summary>The chromaticity diagram: CIE 1931 or CIE 1976</summary>
    </key>
    <key name="ntsc" type="b">
      <default>true</default>
      <summary>Whether the diagram shows NTSC</summary>
    </key>
    <key name="srgb" type="b">
      <default>true</default>
      <summary>Whether the diagram shows sRGB</summary>
    </key>
    <key name="adobe-rgb" type="b">
      <default>false</default>
      <summary>Whether the diagram shows Adobe RGB</summary>
    </key>
    <key name="dci-p3" type="b">
      <default>true</default>
      <summary>Whether the diagram shows DCI-P3</summary>
    </key>
    <key name="bt2020" type="b">
      <default>false</default>
      <summary>Whether the diagram shows BT.2020</summary>
    </key>
  </schema>
</schemalist>
