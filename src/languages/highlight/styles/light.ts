import type { Style } from './style.js';

/** The colours of the light styles of Pygments 2.14 (https://pygments.org, BSD 2-Clause), by its contributors. */
// prettier-ignore
export const LIGHT_STYLES: Readonly<Record<string, Style>> = {
  abap: { background: '#ffffff', tokens: `
    c=#888888,italic err=#FF0000 k,ow=#0000ff n=#000000 m=#33aaff s=#55aa22` },
  algol: { background: '#ffffff', tokens: `
    c=#888888,italic err=border#FF0000 k=bold,underline cp,cs=#888888,bold kd=bold,italic,underline s=#666666,italic
    nb=bold,italic nc,no,nf,nn,nv=#666666,bold,italic ow=bold` },
  algol_nu: { background: '#ffffff', tokens: `
    c=#888888,italic err=border#FF0000 k,ow=bold cp,cs=#888888,bold kd,nb=bold,italic s=#666666,italic
    nc,no,nf,nn,nv=#666666,bold,italic` },
  arduino: { background: '#ffffff', tokens: `
    c=#95a5a6 err=#a61717 k,o,cp,nb,nx=#728E00 n=#434f54 kc,kp,kr,kt=#00979D m=#8A7B52 s=#7F8C8D nf=#D35400` },
  autumn: { background: '#ffffff', tokens: `
    c=#aaaaaa,italic err=#FF0000,bg#FFAAAA k,ow,ss=#0000aa cp=#4c8317 cs=#0000aa,italic gd,gr,gt,no,nv=#aa0000
    ge=italic gh=#000080,bold gi,nf=#00aa00 go,nd=#888888 gp=#555555 gs=bold gu=#800080,bold kt,nb=#00aaaa
    m,sr=#009999 s=#aa5500 na=#1e90ff nc=#00aa00,underline ni=#880000,bold nn=#00aaaa,underline nt=#1e90ff,bold
    w=#bbbbbb` },
  borland: { background: '#ffffff', tokens: `
    c=#008800,italic err=#a61717,bg#e3d2d2 k,nt=#000080,bold cp=#008080 cs=#008800,bold gd=#000000,bg#ffdddd
    ge=italic gr,gt=#aa0000 gh=#999999 gi=#000000,bg#ddffdd go=#888888 gp=#555555 gs,ow=bold gu=#aaaaaa m,s=#0000FF
    na=#FF0000 w=#bbbbbb sc=#800080` },
  bw: { background: '#ffffff', tokens: `
    c,ge,s=italic err=border#FF0000 k,gh,gp,gs,gu,nc,ni,ne,nn,nt,ow=bold cp,kp,kt= se,si=bold,italic` },
  colorful: { background: '#ffffff', tokens: `
    c,go=#888888 err=#FF0000,bg#FFAAAA k=#008800,bold o=#333333 cp=#557799 cs=#cc0000,bold gd=#A00000 ge=italic
    gr=#FF0000 gh=#000080,bold gi=#00A000 gp=#c65d09,bold gs=bold gu=#800080,bold gt,sc=#0044DD kp=#003388,bold
    kt=#333399,bold m=#6600EE,bold s=bg#fff0f0 na=#0000CC nb=#007020 nc=#BB0066,bold no=#003366,bold nd=#555555,bold
    ni=#880000,bold ne=#FF0000,bold nf=#0066BB,bold nl=#997700,bold nn=#0e84b5,bold nt=#007700 nv=#996633
    ow=#000000,bold w=#bbbbbb mh=#005588,bold mi=#0000DD,bold mo=#4400EE,bold sd=#DD4422 se=#666666,bold,bg#fff0f0
    si=bg#eeeeee sx=#DD2200,bg#fff0f0 sr=#000000,bg#fff0ff ss=#AA6600 vc=#336699 vg=#dd7700,bold vi=#3333BB` },
  default: { background: '#f8f8f8', tokens: `
    c=#3D7B7B,italic err=border#FF0000 k,nt=#008000,bold o,m=#666666 cp=#9C6500 gd=#A00000 ge=italic gr=#E40000
    gh,gp=#000080,bold gi=#008400 go=#717171 gs=bold gu=#800080,bold gt=#0044DD kp,nb,sx=#008000 kt=#B00040
    s=#BA2121 na=#687822 nc,nn=#0000FF,bold no=#880000 nd=#AA22FF ni=#717171,bold ne=#CB3F38,bold nf=#0000FF
    nl=#767600 nv,ss=#19177C ow=#AA22FF,bold w=#bbbbbb sd=#BA2121,italic se=#AA5D1F,bold si=#A45A77,bold sr=#A45A77` },
  emacs: { background: '#f8f8f8', tokens: `
    c=#008800,italic err=border#FF0000 k,ow=#AA22FF,bold o,m=#666666 cp=#008800 cs=#008800,bold gd=#A00000 ge=italic
    gr=#FF0000 gh,gp=#000080,bold gi,nf=#00A000 go=#888888 gs=bold gu=#800080,bold gt=#0044DD kp,nb,nd=#AA22FF
    kt=#00BB00,bold s,na=#BB4444 nc=#0000FF no=#880000 ni=#999999,bold ne=#D2413A,bold nl=#A0A000 nn=#0000FF,bold
    nt=#008000,bold nv,ss=#B8860B w=#bbbbbb sd=#BB4444,italic se=#BB6622,bold si=#BB6688,bold sx=#008000 sr=#BB6688` },
  friendly: { background: '#f0f0f0', lineNumbers: ['#666666', 'transparent', '#000000', '#ffffc0'], tokens: `
    c=#60a0b0,italic err=border#FF0000 k,ow=#007020,bold o=#666666 cp,kp,nb,ne=#007020 cs=#60a0b0,bg#fff0f0
    gd=#A00000 ge=italic gr=#FF0000 gh=#000080,bold gi=#00A000 go=#888888 gp=#c65d09,bold gs=bold gu=#800080,bold
    gt=#0044DD kt=#902000 m=#40a070 s,na=#4070a0 nc,nn=#0e84b5,bold no=#60add5 nd=#555555,bold ni=#d55537,bold
    nf=#06287e nl=#002070,bold nt=#062873,bold nv=#bb60d5 w=#bbbbbb sd=#4070a0,italic se=#4070a0,bold
    si=#70a0d0,italic sx=#c65d09 sr=#235388 ss=#517918` },
  friendly_grayscale: { background: '#f0f0f0', tokens: `
    c=#959595,italic err=border#898989 k,ow=#575757,bold o=#666666 cp,kp,nb,ne,sr=#575757 cs=#959595,bg#F4F4F4
    gd=#545454 ge=italic gr=#898989 gh=#373737,bold gi=#7D7D7D go,m=#888888 gp,nc,nn=#7E7E7E,bold gs=bold
    gu=#5A5A5A,bold gt=#6D6D6D kt=#4F4F4F s=#717171 na=#707070 no=#A5A5A5 nd=#555555,bold ni=#848484,bold nf=#3F3F3F
    nl=#363636,bold nt=#3B3B3B,bold nv=#9A9A9A w=#bbbbbb sd=#717171,italic se=#717171,bold si=#9F9F9F,italic
    sx=#7E7E7E ss=#676767` },
  'gruvbox-light': { background: '#fbf1c7', markedLine: '#3c3836', tokens: `
    c=#928374,italic err,gd=#fbf1c7,bg#9d0006 k,gr,gt,nd,ne,ow=#9d0006 cs=#3c3836,bold,italic ge=italic
    gh=#3c3836,bold gi=#fbf1c7,bg#79740e go=#32302f gp=#7c6f64 gs=bold gu=#3c3836,underline m,no=#8f3f71 s=#79740e
    na=#b57614 nb,se=#af3a03 nc,nf,nn,nt=#427b58 nv=#076678` },
  igor: { background: '#ffffff', tokens: `
    c=#FF0000,italic k=#0000FF s=#009C00 nc=#007575 nd=#CC00A3 nf=#C34E00` },
  lovelace: { background: '#ffffff', tokens: `
    c=#888888,italic err=bg#a848a8 k,gt,nt=#2838b0 o,gh,go=#666666 p=#888888 ch=#287088,italic cp,nl,nn=#289870
    gd,gr=#c02828 ge=italic gi,na,nb=#388038 gp,gu,m,sa=#444444 gs=bold kc=#444444,italic kd,kt=#2838b0,italic
    s=#b83838 nc,nd=#287088 no,dl,fm,vm=#b85820 ni,se=#709030 ne,vg=#908828 nf=#785840 nv=#b04040
    ow,sc,sx,sr=#a848a8 w=#a89028 sd=#b85820,italic si=#b83838,underline bp=#388038,italic` },
  manni: { background: '#f0f3f3', tokens: `
    c=#0099FF,italic err=#AA0000,bg#FFAAAA k=#006699,bold o=#555555 cp=#009999 cs=#0099FF,bold,italic
    gd=bg#FFCCCC,border#CC0000 ge=italic gr=#FF0000 gh,gu=#003300,bold gi=bg#CCFFCC,border#00CC00 go=#AAAAAA
    gp=#000099,bold gs=bold gt=#99CC66 kp=#006699 kt=#007788,bold m=#FF6600 s=#CC3300 na=#330099 nb=#336666
    nc=#00AA88,bold no=#336600 nd,nl=#9999FF ni=#999999,bold ne=#CC0000,bold nf=#CC00FF nn=#00CCFF,bold
    nt=#330099,bold nv=#003333 ow=#000000,bold w=#bbbbbb sd=#CC3300,italic se=#CC3300,bold si=#AA0000 sr=#33AAAA
    ss=#FFCC33` },
  murphy: { background: '#ffffff', tokens: `
    c=#666666,italic err=#FF0000,bg#FFAAAA k=#228899,bold o=#333333 cp=#557799 cs=#cc0000,bold,italic gd=#A00000
    ge=italic gr=#FF0000 gh=#000080,bold gi=#00A000 go=#888888 gp=#c65d09,bold gs=bold gu=#800080,bold gt=#0044DD
    kp=#0088ff,bold kt,mi=#6666ff,bold m=#6600EE,bold s=bg#e0e0ff na=#000077 nb=#007722 nc=#ee99ee,bold
    no,nf=#55eedd,bold nd=#555555,bold ni=#880000 ne=#FF0000,bold nl=#997700,bold nn=#0e84b5,bold nt=#007700
    nv=#003366 ow=#000000,bold w=#bbbbbb mh=#005588,bold mo=#4400EE,bold sc=#8888FF sd=#DD4422
    se=#666666,bold,bg#e0e0ff si=bg#eeeeee sx=#ff8888,bg#e0e0ff sr=#000000,bg#e0e0ff ss=#ffcc88 vc=#ccccff
    vg=#ff8844 vi=#aaaaff` },
  'paraiso-light': { background: '#e7e9db', markedLine: '#a39e9b', tokens: `
    text,sc=#2f1e2e c,sd=#8d8687 err,gd,no,ne,nv=#ef6155 esc,g,x= k=#815ba4 l,se,si=#f99b15 o,kn,nd,nt=#5bc4bf
    ge=italic gh=#2f1e2e,bold gi,ld,s=#48b685 gp=#8d8687,bold gs=bold gu=#5bc4bf,bold kt,nc,nn=#fec418
    na,nf,nx=#06b6ef` },
  pastie: { background: '#ffffff', tokens: `
    c,go=#888888 err=#a61717,bg#e3d2d2 k=#008800,bold cp=#cc0000,bold cs=#cc0000,bold,bg#fff0f0 gd=#000000,bg#ffdddd
    ge=italic gr,gt=#aa0000 gh=#333333 gi=#000000,bg#ddffdd gp,nd=#555555 gs=bold gu=#666666 kp,ow=#008800
    kt=#888888,bold m=#0000DD,bold s=#dd2200,bg#fff0f0 na,nv=#336699 nb=#003388 nc,ne,nn,nt=#bb0066,bold
    no=#003366,bold nf=#0066bb,bold nl=#336699,italic py=#336699,bold w=#bbbbbb se=#0044dd,bg#fff0f0
    si=#3333bb,bg#fff0f0 sx=#22bb22,bg#f0fff0 sr=#008800,bg#fff0ff ss=#aa6600,bg#fff0f0 vg=#dd7700 vi=#3333bb` },
  perldoc: { background: '#eeeedd', tokens: `
    c=#228B22 err=#a61717,bg#e3d2d2 k,cs,nt=#8B008B,bold cp=#1e889b gd,gr,gt=#aa0000 ge=italic gh=#000080,bold
    gi=#00aa00 go=#888888 gp=#555555 gs=bold gu=#800080,bold kt=#00688B,bold m=#B452CD s=#CD5555 na,nb=#658b00
    nc,ne=#008b45,bold no,nv=#00688B nd=#707a7c nf=#008b45 nn=#008b45,underline ow=#8B008B w=#bbbbbb
    sh=#1c7e71,italic sx=#cb6c20 sr=#1c7e71` },
  rainbow_dash: { background: '#ffffff', tokens: `
    text=#4d4d4d c=#0080ff,italic err=#ffffff,bg#cc0000 esc,g,l,n,x,p= k,gh,gp,gu,nt,ow=#2c5dcd,bold o,kp=#2c5dcd
    cp=#0080ff cs=#0080ff,bold,italic gd=bg#ffcccc,border#c5060b ge=italic gr=#ff0000 gi=bg#ccffcc,border#00cc00
    go=#aaaaaa gs=bold gt=#c5060b kt,m,nb,ni,ne=#5918bb,bold s=#00cc66 na=#2c5dcd,italic nc=underline no,sx=#318495
    nd,nf=#ff8000,bold w=#cbcbcb sd=#00cc66,italic se,ss=#c5060b,bold` },
  sas: { background: '#ffffff', tokens: `
    c=#008800,italic err=#a61717,bg#e3d2d2 g,k,nb=#2c2cff x=bg#ffffe0 ge=#008800 gr=#d30202 kc,nv=#2c2cff,bold
    kr=#353580,bold m=#2c8553,bold s=#800080 nf=bold,italic w=#bbbbbb` },
  'solarized-light': { background: '#fdf6e3', markedLine: '#eee8d5', lineNumbers: ['#93a1a1', '#eee8d5', '#000000', '#ffffc0'], tokens: `
    text=#657b83 c=#93a1a1,italic err=#657b83,bg#dc322f k,gi,ow=#859900 o,cpf,sd=#93a1a1 cp=#d33682 gd,gr=#dc322f
    ge=#657b83,italic gh,gs=#657b83,bold gp=#268bd2,bold gu=#657b83,underline
    gt,nb,nc,no,nd,ni,ne,nf,nl,nn,nt,nv=#268bd2 kc,kd,m,s=#2aa198 kn,sr=#cb4b16 kt=#b58900` },
  staroffice: { background: '#ffffff', tokens: `
    text=#000080 c=#696969 err=#800000 l=#EE0000 n=#008000` },
  stata: { background: '#ffffff', tokens: `
    text=#111111 c=#008800,italic err=#a61717,bg#e3d2d2 esc,g,l,n,o,x,p= k=#353580,bold m,nf=#2c2cff s=#7a2424
    nx=#be646c nv=#35baba,bold w=#bbbbbb vg=#b5565e,bold` },
  'stata-light': { background: '#ffffff', tokens: `
    text=#111111 c=#008800,italic err=#a61717,bg#e3d2d2 esc,g,l,n,o,x,p= k=#353580,bold m,nf=#2c2cff s=#7a2424
    nx=#be646c nv=#35baba,bold w=#bbbbbb vg=#b5565e,bold` },
  tango: { background: '#f8f8f8', tokens: `
    c,sd=#8f5902,italic err=#a40000,border#ef2929 g,l,n,x=#000000 k,nt,ow=#204a87,bold o=#ce5c00,bold
    p,gs=#000000,bold gd=#a40000 ge,go=#000000,italic gr=#ef2929 gh=#000080,bold gi=#00A000 gp=#8f5902
    gu=#800080,bold gt=#a40000,bold m=#0000cf,bold s=#4e9a06 na=#c4a000 nb=#204a87 nd=#5c35cc,bold ni=#ce5c00
    ne=#cc0000,bold nl=#f57900 w=#f8f8f8 bp=#3465a4` },
  trac: { background: '#ffffff', tokens: `
    c=#999988,italic err=#a61717,bg#e3d2d2 k,o,gs=bold cp=#999999,bold cs=#999999,bold,italic gd=#000000,bg#ffdddd
    ge=italic gr,gt=#aa0000 gh,nb=#999999 gi=#000000,bg#ddffdd go=#888888 gp,nn=#555555 gu=#aaaaaa
    kt,nc=#445588,bold m=#009999 s=#bb8844 na,no,nv=#008080 ni=#800080 ne,nf=#990000,bold nt=#000080 w=#bbbbbb
    sr=#808000` },
  vs: { background: '#ffffff', tokens: `
    c=#008000 err=border#FF0000 k,cp,ow=#0000ff ge=italic gh,gp,gs,gu=bold kt,nc=#2b91af s=#a31515` },
  xcode: { background: '#ffffff', tokens: `
    c=#177500 err,n,o=#000000 k,nb=#A90D91 l=#1C01CE cp=#633820 s=#C41A16 na=#836C28 nc=#3F6E75 sc=#2300CE
    bp=#5B269A` },
};
