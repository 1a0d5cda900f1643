<?xml version="1.0" encoding="UTF-8"?>
<!-- Our files end in .json and are told apart by their "format". The low weight of the glob
     leaves every other JSON file as it was. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-panelbench-panel+json">
    <comment>Panelbench panel</comment>
    <sub-class-of type="application/json"/>
    <generic-icon name="text-x-generic"/>
    <glob pattern="*.json" weight="5"/>
    <magic priority="80">
      <match type="string" offset="0:128" value="&quot;panelbench-panel&quot;"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-panelbench-pattern+json">
    <comment>Panelbench test pattern</comment>
    <sub-class-of type="application/json"/>
    <generic-icon name="text-x-generic"/>
    <glob pattern="*.json" weight="5"/>
    <magic priority="80">
      <match type="string" offset="0:128" value="&quot;panelbench-pattern&quot;"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-panelbench-inspection+json">
    <comment>Panelbench inspection</comment>
    <sub-class-of type="application/json"/>
    <generic-icon name="text-x-generic"/>
    <glob pattern="*.json" weight="5"/>
    <magic priority="80">
      <match type="string" offset="0:128" value="&quot;panelbench-inspection&quot;"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-panelbench-capture+json">
    <comment>Panelbench capture result</comment>
    <sub-class-of type="application/json"/>
    <generic-icon name="text-x-generic"/>
    <glob pattern="*.json" weight="5"/>
    <magic priority="80">
      <match type="string" offset="0:128" value="&quot;panelbench-capture&quot;"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-edid">
    <comment>Display identification data</comment>
    <acronym>EDID</acronym>
    <expanded-acronym>Extended Display Identification Data</expanded-acronym>
    <glob pattern="*.edid"/>
    <magic priority="50">
      <match type="string" offset="0" value="\x00\xff\xff\xff\xff\xff\xff\x00"/>
    </magic>
  </mime-type>
</mime-info>
