Creator "yFiles"
graph [ directed 1
 node [ id 0 label "M&uuml;nchen" probability 0.1 ] node [ id 1 ] node [ id 2 isGroup 1 ]
 edge [ source 0 target 1 availability 0.9 graphics [ sourceArrow "standard" ] ] ]
