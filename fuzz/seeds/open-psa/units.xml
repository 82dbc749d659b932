<opsa-mef><define-fault-tree name="F">
<define-gate name="g"><or><event name="a"/><event name="b"/></or></define-gate>
<define-basic-event name="a"><exponential><parameter name="r" unit="fit"/><system-mission-time/></exponential></define-basic-event>
<define-basic-event name="b"><Weibull><parameter name="s"/><int value="2"/><int value="0"/><system-mission-time unit="years"/></Weibull></define-basic-event>
<define-parameter name="r"><lognormal-deviate><float value="100"/><float value="3"/><float value="0.95"/></lognormal-deviate></define-parameter>
<define-parameter name="s" unit="years"><gamma-deviate><float value="2"/><float value="5"/></gamma-deviate></define-parameter>
</define-fault-tree></opsa-mef>
