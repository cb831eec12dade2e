<?xml version="1.0" encoding="UTF-8"?>
<qes:espresso xsi:schemaLocation="http://www.quantum-espresso.org/ns/qes/qes-1.0 http://www.quantum-espresso.org/ns/qes/qes_030920.xsd" Units="Hartree atomic units" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:qes="http://www.quantum-espresso.org/ns/qes/qes-1.0">
  <!--All quantities are in Hartree atomic units unless otherwise specified-->
  <output>
    <convergence_info>
      <scf_conv>
        <convergence_achieved>true</convergence_achieved>
        <n_scf_steps>8</n_scf_steps>
        <scf_error>1.984528382825221e-10</scf_error>
      </scf_conv>
    </convergence_info>
    <algorithmic_info>
      <real_space_q>false</real_space_q>
      <real_space_beta>false</real_space_beta>
      <uspp>false</uspp>
      <paw>false</paw>
    </algorithmic_info>
    <atomic_species ntyp="2" pseudo_dir="./">
      <species name="Li">
        <mass>1.000000000000000e0</mass>
        <pseudo_file>job-Li.upf</pseudo_file>
      </species>
      <species name="H">
        <mass>1.000000000000000e0</mass>
        <pseudo_file>job-H.upf</pseudo_file>
      </species>
    </atomic_species>
    <atomic_structure nat="2" alat="5.124451190128e0">
      <atomic_positions>
        <atom name="Li" index="1">4.395000000000000e0 5.173000000000000e0 1.350000000000000e0</atom>
        <atom name="H" index="2">1.902000000000000e0 3.428999999999999e0 6.629999999999998e-1</atom>
      </atomic_positions>
      <cell>
        <a1>5.100000000000000e0 3.000000000000000e-1 -4.000000000000000e-1</a1>
        <a2>1.400000000000000e0 5.600000000000000e0 2.000000000000000e-1</a2>
        <a3>-8.000000000000000e-1 1.100000000000000e0 4.300000000000000e0</a3>
      </cell>
    </atomic_structure>
    <basis_set>
      <gamma_only>true</gamma_only>
      <ecutwfc>3.000000000000000e0</ecutwfc>
      <ecutrho>1.200000000000000e1</ecutrho>
      <fft_grid nr1="8" nr2="9" nr3="8"></fft_grid>
      <fft_smooth nr1="8" nr2="9" nr3="8"></fft_smooth>
      <fft_box nr1="8" nr2="9" nr3="8"></fft_box>
      <ngm>116</ngm>
      <ngms>116</ngms>
      <npwx>16</npwx>
      <reciprocal_lattice>
        <b1>1.041264182760289e0 -2.696987698851041e-1 2.627162774608943e-1</b1>
        <b2>-7.549819933676862e-2 9.430728830448381e-1 -2.552973792601714e-1</b2>
        <b3>1.003733285980161e-1 -6.895211268907192e-2 1.228045855107901e0</b3>
      </reciprocal_lattice>
    </basis_set>
    <dft>
      <functional>PZ</functional>
    </dft>
    <magnetization>
      <lsda>false</lsda>
      <noncolin>false</noncolin>
      <spinorbit>false</spinorbit>
      <total>0.000000000000000e0</total>
      <absolute>0.000000000000000e0</absolute>
    </magnetization>
    <total_energy>
      <etot>-1.020673255583515e0</etot>
      <eband>-4.226420251197244e-1</eband>
      <ehart>6.112509112590333e-2</ehart>
      <vtxc>-6.597513283855589e-1</vtxc>
      <etxc>-5.064370549353177e-1</etxc>
      <ewald>-6.902170316197305e-1</ewald>
    </total_energy>
    <band_structure>
      <lsda>false</lsda>
      <noncolin>false</noncolin>
      <spinorbit>false</spinorbit>
      <nbnd>2</nbnd>
      <nelec>2.000000000000000e0</nelec>
      <num_of_atomic_wfc>0</num_of_atomic_wfc>
      <wf_collected>true</wf_collected>
      <fermi_energy>-2.113210125598622e-1</fermi_energy>
      <highestOccupiedLevel>-2.113210125598622e-1</highestOccupiedLevel>
      <lowestUnoccupiedLevel>3.585805846883699e-1</lowestUnoccupiedLevel>
      <starting_k_points>
        <nk>1</nk>
        <k_point weight="1.000000000000e0">0.000000000000000e0 0.000000000000000e0 0.000000000000000e0</k_point>
      </starting_k_points>
      <nks>1</nks>
      <occupations_kind>fixed</occupations_kind>
      <ks_energies>
        <k_point weight="2.000000000000e0">0.000000000000000e0 0.000000000000000e0 0.000000000000000e0</k_point>
        <npw>16</npw>
        <eigenvalues size="2">
          -2.113210125598622e-1 3.585805846883699e-1
          </eigenvalues>
        <occupations size="2">
          1.000000000000000e0 0.000000000000000e0
          </occupations>
      </ks_energies>
    </band_structure>
  </output>
  <status>0</status>
</qes:espresso>
