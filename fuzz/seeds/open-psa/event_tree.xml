<opsa-mef>
<define-initiating-event name="Leak" event-tree="First"><parameter name="f"/></define-initiating-event>
<define-initiating-event name="Fire"/>
<define-initiating-event-group name="Others" event-tree="Second"><initiating-event name="Fire"/></define-initiating-event-group>
<define-rule name="Dark"><set-house-event name="H"><constant value="true"/></set-house-event></define-rule>
<define-event-tree name="First">
<define-functional-event name="Trip"/>
<define-sequence name="Melt"/><define-sequence name="On"><event-tree name="Second"/></define-sequence>
<initial-state><fork functional-event="Trip">
<path state="ok"><collect-formula><not><event name="A"/></not></collect-formula><rule name="Dark"/><sequence name="On"/></path>
<path state="no"><collect-formula><event name="A"/></collect-formula><sequence name="Melt"/></path>
</fork></initial-state></define-event-tree>
<define-event-tree name="Second">
<define-functional-event name="Crew"/><define-sequence name="Safe"/><define-sequence name="Late"/>
<define-branch name="Wait"><collect-formula><gate name="G"/></collect-formula><sequence name="Late"/></define-branch>
<initial-state><fork functional-event="Crew">
<path state="ok"><collect-expression><float value="0.75"/></collect-expression><sequence name="Safe"/></path>
<path state="no"><if><test-initiating-event name="Fire"/><collect-expression><float value="0.5"/></collect-expression>
<block><collect-expression><float value="0.25"/></collect-expression></block></if><branch name="Wait"/></path>
</fork></initial-state></define-event-tree>
<define-consequence name="Release"><initiating-event name="Leak"/><sequence name="Melt"/></define-consequence>
<define-gate name="G"><or><event name="B"/><house-event name="H"/></or></define-gate>
<define-house-event name="H"/><define-parameter name="f"><float value="2"/></define-parameter>
<define-basic-event name="A"><float value="0.1"/></define-basic-event>
<define-basic-event name="B"><float value="0.2"/></define-basic-event>
</opsa-mef>
